/** The settings that a user can change, and their page. */
package org.pika.lang.ui.preferences;
