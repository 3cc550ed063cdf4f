package org.pika.lang.ownership;

import java.util.Map;
import org.pika.synth.ssl.Shape;
import org.pika.synth.ssl.Term;

/** A consumed block that is yet to be reused or freed, with what its cells are known to hold. */
record Spare(Term base, Shape shape, int size, Map<Integer, Term> cells) {}
