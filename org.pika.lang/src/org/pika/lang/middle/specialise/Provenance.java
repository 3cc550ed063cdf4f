package org.pika.lang.middle.specialise;

import java.util.Map;
import org.pika.lang.core.Expr;

/**
 * What specialisation made of the source. A certificate takes its hints from here.
 *
 * @param calls for each instance, a call that runs it
 * @param lifted the name of each expression that became a function, by identity
 * @param rewritten a first-order form of each expression that was reached, by identity
 */
public record Provenance(Map<String, StaticClosure> calls, Map<Expr, String> lifted, Map<Expr, Expr> rewritten) {}
