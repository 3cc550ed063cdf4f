package org.pika.synth;

import org.pika.synth.c.CFiles;
import org.pika.synth.kernel.Proof;

/**
 * All that is made from one SSL file.
 *
 * @param proof the declarations, the derivations and the procedures that are read off them
 * @param proofText the text of {@code name.proof}
 */
public record Synthesis(Proof proof, CFiles c, String proofText) {}
