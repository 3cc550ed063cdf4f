package org.pika.synth.c.loops;

import java.util.List;
import org.pika.synth.c.tree.Stmt;

/** A labelled tree of statements, which other blocks, or itself, jump to. */
record LabelledBlock(String label, List<Stmt> body) {}
