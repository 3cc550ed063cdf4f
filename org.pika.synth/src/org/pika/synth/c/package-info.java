/** Prints synthesised procedures as C, in small trusted steps that {@link org.pika.synth.c.CPrinter} lists. */
package org.pika.synth.c;
