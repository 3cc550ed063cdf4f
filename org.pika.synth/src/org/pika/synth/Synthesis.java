package org.pika.synth;

import java.util.Optional;
import org.pika.synth.c.CFiles;
import org.pika.synth.kernel.Proof;

/**
 * All that is made from one SSL file.
 *
 * @param proof the declarations, the derivations and the procedures that are read off them
 * @param proofText the text of {@code name.proof}
 * @param listing for a hand-written file, the program in the notation of the rules
 */
public record Synthesis(Proof proof, CFiles c, String proofText, Optional<String> listing) {}
