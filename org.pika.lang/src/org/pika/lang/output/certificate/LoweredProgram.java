package org.pika.lang.output.certificate;

/** The program that the C is compared with, by the names that a certificate has for its parts. */
enum LoweredProgram {
    PLAIN("pika", "(outside c)", "c", "(layouts pika)", "lemmas", "rewritten checked"),
    /** That of a file with structs, which are no blocks in it, or with procedures that are revised. */
    UNBOXED("lemmas"),
    /** The same, where some contracts take the root of a spare block in place of its cells. */
    WITH_SPARES("InC.lemmas");

    final String program;
    final String outside;
    final String surroundings;
    final String layouts;
    final String lemmas;

    /** The lemmas that say that the checkers accept it. */
    final String evidence;

    LoweredProgram(String lemmas) {
        this(
                "InC.unboxed",
                "on_structs",
                "(Surroundings (foreign c) on_structs)",
                "InC.laid_out",
                lemmas,
                "InC.rewritten InC.checked");
    }

    LoweredProgram(
            String program, String outside, String surroundings, String layouts, String lemmas, String evidence) {
        this.lemmas = lemmas;
        this.program = program;
        this.outside = outside;
        this.surroundings = surroundings;
        this.layouts = layouts;
        this.evidence = evidence;
    }
}
