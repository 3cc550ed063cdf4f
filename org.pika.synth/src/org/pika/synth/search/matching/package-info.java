/** Finds the ways to turn a goal's heap into its postcondition, or into the precondition of a call. */
package org.pika.synth.search.matching;
