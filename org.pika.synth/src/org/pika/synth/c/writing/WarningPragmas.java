package org.pika.synth.c.writing;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pika.synth.c.loops.Cycles;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.COperator;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;

/** Turns off the warnings that are about what a program says, not about its C, in the files that may get them. */
public final class WarningPragmas {
    private static final String COMPARISONS = """
            /* The comparisons are those of the source, even where their outcome is plain. */
            #ifdef __GNUC__
            #pragma GCC diagnostic ignored "-Wtautological-compare"
            #pragma GCC diagnostic ignored "-Wtype-limits"
            #endif

            """;

    private static final String RECURSION = """
            /* The source has recursion that need not end, or may end in a trap. */
            #if defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 12)
            #pragma GCC diagnostic ignored "-Winfinite-recursion"
            #endif

            """;

    private static final String UNUSED_STACK = """
            /* If such a comparison rules out every push, GCC sees a stack that is only popped. */
            #if defined(__GNUC__) && !defined(__clang__)
            #pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
            #pragma GCC diagnostic ignored "-Wfree-nonheap-object"
            #endif

            """;

    private boolean comparesPlainly;
    private boolean hasStack;
    private boolean traps;

    private WarningPragmas() {}

    public static String pragmas(List<CFunction> routines, SslFile file) {
        WarningPragmas warnings = new WarningPragmas();
        Map<String, List<String>> calls = new LinkedHashMap<>();
        for (CFunction routine : routines) {
            Stmt.visitExpressions(routine.body(), each -> warnings.comparesPlainly |= mayBePlain(each));
            Stmt.visit(routine.body(), each -> warnings.traps |= each instanceof Stmt.Stop);
            Stmt.visit(routine.body(), each -> warnings.hasStack |= each instanceof Stmt.Declare);
            calls.put(routine.name(), routine.callees());
        }
        // Counting levels is no way out in a compiler's eyes, if the twin never returns either.
        boolean mayNotEnd = !Cycles.of(calls).isEmpty()
                && (warnings.traps
                        || file.specifications().values().stream()
                                .anyMatch(each -> each.is(Specification.Modifier.PARTIAL)));
        return (warnings.comparesPlainly ? COMPARISONS : "")
                + (warnings.comparesPlainly && warnings.hasStack ? UNUSED_STACK : "")
                + (mayNotEnd ? RECURSION : "");
    }

    private static boolean mayBePlain(CExpr expr) {
        if (!(expr instanceof CExpr.Operation operation) || operation.operands().size() != 2) {
            return false;
        }
        CExpr left = operation.operands().get(0);
        CExpr right = operation.operands().get(1);
        if (operation.operator().isComparison()) {
            return left.variables().equals(right.variables()) || isWide(left) || isWide(right);
        }
        boolean isConnective = operation.operator() == COperator.AND || operation.operator() == COperator.OR;
        return isConnective
                && comparesNumber(left)
                && comparesNumber(right)
                && !Collections.disjoint(left.variables(), right.variables());
    }

    private static boolean comparesNumber(CExpr expr) {
        return expr instanceof CExpr.Literal literal && !literal.type().isPointer()
                || expr.operands().stream().anyMatch(WarningPragmas::comparesNumber);
    }

    private static boolean isWide(CExpr expr) {
        return expr instanceof CExpr.Literal literal && Math.abs((double) literal.value()) >= Integer.MAX_VALUE;
    }
}
