package org.pika.synth.c.writing;

import java.util.Collections;
import java.util.List;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.COperator;
import org.pika.synth.c.tree.Stmt;

/** Turns off the warnings that are about what a program says, not about its C, in the files that may get them. */
public final class WarningPragmas {
    private static final String COMPARISONS = """
            /* The comparisons are those of the source, even where their outcome is plain. */
            #ifdef __GNUC__
            #pragma GCC diagnostic ignored "-Wtautological-compare"
            #pragma GCC diagnostic ignored "-Wtype-limits"
            #endif

            """;

    private boolean comparesPlainly;

    private WarningPragmas() {}

    public static String pragmas(List<CFunction> routines) {
        WarningPragmas warnings = new WarningPragmas();
        for (CFunction routine : routines) {
            Stmt.visitExpressions(routine.body(), each -> warnings.comparesPlainly |= mayBePlain(each));
        }
        return warnings.comparesPlainly ? COMPARISONS : "";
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
