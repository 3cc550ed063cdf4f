/** What a user meets first: the perspective, and the folder that {@code pika ide} was given. */
package org.pika.lang.ui.start;
