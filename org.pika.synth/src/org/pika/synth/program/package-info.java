/** The imperative programs that are read off derivations. */
package org.pika.synth.program;
