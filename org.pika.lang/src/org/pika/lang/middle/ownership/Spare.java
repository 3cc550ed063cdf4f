package org.pika.lang.middle.ownership;

import java.util.Map;
import org.pika.lang.middle.flat.Value;
import org.pika.synth.ssl.Shape;

/** A consumed block that is yet to be reused or freed, with what its cells are known to hold. */
record Spare(Value base, Shape shape, BlockClass size, Map<Integer, Value> cells) {}
