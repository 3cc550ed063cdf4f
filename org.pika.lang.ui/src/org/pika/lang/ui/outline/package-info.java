/** The Outline view's page for a Pika editor. */
package org.pika.lang.ui.outline;
