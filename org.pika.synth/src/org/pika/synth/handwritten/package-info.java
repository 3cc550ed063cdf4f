/** Checks a hand-written file, and spells out for the kernel what it leaves unsaid. */
package org.pika.synth.handwritten;
