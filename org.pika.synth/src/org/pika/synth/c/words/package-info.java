/** Prints the procedures of a hand-written file, whose memory is untyped 64-bit words. */
package org.pika.synth.c.words;
