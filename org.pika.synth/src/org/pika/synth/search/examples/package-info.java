/** What follows from a precondition. Examples of it refute most claims, and Z3 decides the rest. */
package org.pika.synth.search.examples;
