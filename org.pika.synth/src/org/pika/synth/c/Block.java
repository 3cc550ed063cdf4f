package org.pika.synth.c;

import java.util.List;

/** A labelled tree of statements, which other blocks, or itself, jump to. */
record Block(String label, List<Stmt> body) {}
