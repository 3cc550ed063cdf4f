package org.pika.lang.output.certificate;

/** The two theorems of an export: where its function has a result, and also where it traps. */
enum Strictness {
    STRICT("Strict", "_correct", "computes", "triple"),
    LENIENT("Lenient", "_traps", "comes_to", "triple_or_trap");

    final String mode;
    final String suffix;
    final String evaluation;
    final String triple;

    Strictness(String mode, String suffix, String evaluation, String triple) {
        this.mode = mode;
        this.suffix = suffix;
        this.evaluation = evaluation;
        this.triple = triple;
    }
}
