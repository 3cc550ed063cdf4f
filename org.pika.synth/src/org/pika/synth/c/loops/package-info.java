/** From recursion to loops and explicit stacks. */
package org.pika.synth.c.loops;
