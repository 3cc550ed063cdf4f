package org.pika.lang.ide.api;

import java.util.List;

/**
 * The places where one function names another.
 *
 * @param other the caller, if callers were asked for, and otherwise the callee
 * @param spans in the caller's file
 */
public record FunctionUses(Declared other, List<Span> spans) {}
