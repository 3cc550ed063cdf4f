/** Pika's one style of spaces and indentation, as an Xtext formatter. */
package org.pika.lang.front.formatting;
