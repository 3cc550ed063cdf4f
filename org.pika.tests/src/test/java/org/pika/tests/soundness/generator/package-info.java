/** Writes small, well-typed, terminating Pika programs, with their layouts, from a seed. */
package org.pika.tests.soundness.generator;
