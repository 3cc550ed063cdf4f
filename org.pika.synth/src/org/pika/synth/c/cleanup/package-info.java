/** The steps that drop what a routine does not need, and give it its final parameters. */
package org.pika.synth.c.cleanup;
