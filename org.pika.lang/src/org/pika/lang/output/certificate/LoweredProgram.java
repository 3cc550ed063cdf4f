package org.pika.lang.output.certificate;

/** The program that the C is compared with, by the names that a certificate has for its parts. */
enum LoweredProgram {
    PLAIN("pika", "(outside c)", "c", "(layouts pika)", "rewritten checked"),
    /** That of a file with structs, which are no blocks in it, or with procedures that are revised. */
    UNBOXED(
            "InC.unboxed",
            "on_structs",
            "(Surroundings (foreign c) on_structs)",
            "InC.laid_out",
            "InC.rewritten InC.checked");

    final String program;
    final String outside;
    final String surroundings;
    final String layouts;

    /** The lemmas that say that the checkers accept it. */
    final String evidence;

    LoweredProgram(String program, String outside, String surroundings, String layouts, String evidence) {
        this.program = program;
        this.outside = outside;
        this.surroundings = surroundings;
        this.layouts = layouts;
        this.evidence = evidence;
    }
}
