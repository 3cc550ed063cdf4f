/** Writes the header and the source file. */
package org.pika.synth.c.writing;
