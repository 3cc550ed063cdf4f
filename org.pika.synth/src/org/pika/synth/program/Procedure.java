package org.pika.synth.program;

import java.util.List;
import org.pika.synth.ssl.Specification;

/** A synthesised procedure. */
public record Procedure(Specification specification, List<Statement> body) {}
