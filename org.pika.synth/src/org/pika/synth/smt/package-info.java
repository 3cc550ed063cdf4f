/** The pure logic of hand-written specifications: sorts, normalised expressions, and Z3 behind the kernel's prover. */
package org.pika.synth.smt;
