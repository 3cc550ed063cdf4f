/** The rules of SSL, which are the only way to build a derivation. */
package org.pika.synth.kernel;
