package org.pika.synth.c.writing;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.synth.c.loops.Cycles;
import org.pika.synth.c.tree.Expr;
import org.pika.synth.c.tree.Operator;
import org.pika.synth.c.tree.Routine;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;

/** Turns off the two warnings that are about what a program says, not about its C, in the files that may get them. */
public final class Warnings {
    private static final String COMPARISONS = """
            /* The comparisons are those of the source, even where their outcome is plain. */
            #ifdef __GNUC__
            #pragma GCC diagnostic ignored "-Wtautological-compare"
            #pragma GCC diagnostic ignored "-Wtype-limits"
            #endif

            """;

    private static final String RECURSION = """
            /* The source has recursion that need not end. */
            #if defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 12)
            #pragma GCC diagnostic ignored "-Winfinite-recursion"
            #endif

            """;

    private boolean comparesPlainly;

    private Warnings() {}

    public static String pragmas(List<Routine> routines, SslFile file) {
        Warnings warnings = new Warnings();
        Map<String, List<String>> calls = new LinkedHashMap<>();
        for (Routine routine : routines) {
            Stmt.visitExpressions(routine.body(), each -> warnings.comparesPlainly |= mayBePlain(each));
            calls.put(routine.name(), routine.callees());
        }
        boolean mayNotEnd = Cycles.of(calls).stream()
                .flatMap(List::stream)
                .flatMap(name -> Optional.ofNullable(file.specifications().get(name)).stream())
                .anyMatch(specification -> specification.is(Specification.Modifier.PARTIAL));
        return (warnings.comparesPlainly ? COMPARISONS : "") + (mayNotEnd ? RECURSION : "");
    }

    private static boolean mayBePlain(Expr expr) {
        if (!(expr instanceof Expr.Operation operation) || operation.operands().size() != 2) {
            return false;
        }
        Expr left = operation.operands().get(0);
        Expr right = operation.operands().get(1);
        if (operation.operator().isComparison()) {
            return left.variables().equals(right.variables()) || isWide(left) || isWide(right);
        }
        boolean isConnective = operation.operator() == Operator.AND || operation.operator() == Operator.OR;
        return isConnective
                && comparesNumber(left)
                && comparesNumber(right)
                && !Collections.disjoint(left.variables(), right.variables());
    }

    private static boolean comparesNumber(Expr expr) {
        return expr instanceof Expr.Literal literal && !literal.type().isPointer()
                || expr.operands().stream().anyMatch(Warnings::comparesNumber);
    }

    private static boolean isWide(Expr expr) {
        return expr instanceof Expr.Literal literal && Math.abs((double) literal.value()) >= Integer.MAX_VALUE;
    }
}
