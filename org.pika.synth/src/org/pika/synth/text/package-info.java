/** Reads and prints SSL text. */
package org.pika.synth.text;
