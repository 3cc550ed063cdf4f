/** What a user meets first: the splash, the theme, the perspective, the folder that {@code pika ide} was given, and the manual. */
package org.pika.lang.ui.start;
