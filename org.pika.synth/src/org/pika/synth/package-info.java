/** The synthesiser's entry point: from SSL text to derivations, procedures, C and a proof file. */
package org.pika.synth;
