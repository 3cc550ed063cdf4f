package org.pika.synth.smt;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.pika.synth.smt.PureExpr.Op;

/** A sum of multiples, under construction. It throws {@link ArithmeticException} rather than wrap. */
public final class LinearSum {
    private final Map<PureExpr, Long> factors = new TreeMap<>();
    private long constant;

    /** What {@code unknown} is if the two words are equal, provided that no division is needed to say so. */
    public static Optional<PureExpr> solve(PureExpr left, PureExpr right, PureExpr unknown) {
        LinearSum difference = new LinearSum().add(1, left).add(-1, right);
        Long factor = difference.factors.remove(unknown);
        if (factor == null || Math.abs(factor) != 1) {
            return Optional.empty();
        }
        return Optional.of(new LinearSum().add(-factor, difference.build()).build())
                .filter(solution -> !solution.contains(unknown));
    }

    LinearSum add(long factor, PureExpr term) {
        if (term.is(Op.NUMBER) || term.is(Op.SUM)) {
            constant = Math.addExact(constant, Math.multiplyExact(factor, term.number()));
            for (int i = 0; i < term.arity(); i++) {
                add(factor, term.argument(i));
            }
        } else if (term.is(Op.TIMES) && term.argument(0).is(Op.NUMBER)) {
            add(Math.multiplyExact(factor, term.argument(0).number()), term.argument(1));
        } else {
            factors.merge(term, factor, Math::addExact);
        }
        return this;
    }

    PureExpr build() {
        List<PureExpr> parts = new ArrayList<>();
        long addresses = 0;
        for (Map.Entry<PureExpr, Long> entry : factors.entrySet()) {
            long factor = entry.getValue();
            addresses += entry.getKey().sort() == Sort.LOC ? factor : 0;
            if (factor == 1) {
                parts.add(entry.getKey());
            } else if (factor != 0) {
                parts.add(new PureExpr(Op.TIMES, Sort.INT, 0, "", PureExprs.number(factor), entry.getKey()));
            }
        }
        if (parts.isEmpty()) {
            return PureExprs.number(constant);
        }
        if (parts.size() == 1 && constant == 0) {
            return parts.get(0);
        }
        return new PureExpr(Op.SUM, addresses == 1 ? Sort.LOC : Sort.INT, constant, "", parts.toArray(new PureExpr[0]));
    }
}
