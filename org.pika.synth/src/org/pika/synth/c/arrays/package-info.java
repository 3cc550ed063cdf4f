/** The C of arrays: their primitives, and what C sees of them. All of it is trusted. */
package org.pika.synth.c.arrays;
