/** Finds the deep copies that remain inside recursions, for the warnings about them. */
package org.pika.lang.middle.copies;
