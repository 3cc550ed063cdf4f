package org.pika.synth.c.loops;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.COperator;
import org.pika.synth.c.tree.Stmt;

/**
 * Checked step: a tree of branches to early exits. No branch comes back, so one side of a test can follow the
 * {@code if} instead of standing in it. The much larger side always does, which keeps the depth logarithmic.
 */
final class BranchFlattening {
    /** The statements that a branch may have beyond twice its siblings', and still be nested. */
    private static final int SLACK_OF_A_TEST = 4;

    private static final int SLACK_OF_A_CASE = 24;

    private record Measure(int size, boolean repeats) {}

    private final Map<List<Stmt>, Measure> measures = new IdentityHashMap<>();

    private BranchFlattening() {}

    static List<Stmt> flatten(List<Stmt> tree) {
        return new BranchFlattening().flat(tree);
    }

    private List<Stmt> flat(List<Stmt> tree) {
        List<Stmt> out = new ArrayList<>();
        List<Stmt> rest = tree;
        while (!rest.isEmpty()) {
            Stmt last = rest.get(rest.size() - 1);
            out.addAll(rest.subList(0, rest.size() - 1));
            List<List<Stmt>> ways = last.bodies();
            if (!ways.isEmpty() && ways.stream().allMatch(ways.get(0)::equals)) {
                rest = ways.get(0);
            } else if (last instanceof Stmt.Branch branch) {
                rest = branch(joined(branch), out);
            } else if (last instanceof Stmt.Switch choice) {
                rest = cases(choice, out);
            } else {
                out.add(last);
                rest = List.of();
            }
        }
        return out;
    }

    /** Two tests in a row that lead to the same choice of a value become one, so that the choice needs no branch. */
    private static Stmt.Branch joined(Stmt.Branch first) {
        if (first.no().size() != 1
                || !(first.no().get(0) instanceof Stmt.Branch second)
                || !second.bodies().contains(first.yes())
                || !chooses(first)) {
            return first;
        }
        boolean isYes = second.yes().equals(first.yes());
        CExpr either = CExprs.test(
                COperator.OR, first.condition(), isYes ? second.condition() : CExprs.not(second.condition()));
        return new Stmt.Branch(either, first.yes(), isYes ? second.no() : second.yes());
    }

    private static boolean chooses(Stmt.Branch branch) {
        List<CExpr> parts = new ArrayList<>();
        Stmt.visitExpressions(branch.yes(), parts::add);
        return parts.contains(branch.condition());
    }

    /** Nests one side and returns the other. In a loop, the side that goes round again reads best last. */
    private List<Stmt> branch(Stmt.Branch branch, List<Stmt> out) {
        Measure yes = measure(branch.yes());
        Measure no = measure(branch.no());
        boolean prefersNo = yes.repeats() != no.repeats() ? yes.repeats() : no.size() == 1 && yes.size() > 1;
        boolean nestsNo = prefersNo
                ? no.size() <= 2 * yes.size() + SLACK_OF_A_TEST
                : yes.size() > 2 * no.size() + SLACK_OF_A_TEST;
        CExpr condition = nestsNo ? CExprs.not(branch.condition()) : branch.condition();
        out.add(new Stmt.When(condition, flat(nestsNo ? branch.no() : branch.yes())));
        return nestsNo ? branch.yes() : branch.no();
    }

    private List<Stmt> cases(Stmt.Switch choice, List<Stmt> out) {
        int total =
                choice.bodies().stream().mapToInt(body -> measure(body).size()).sum();
        List<Stmt> following = new ArrayList<>();
        out.add(choice.mapBodies(body -> {
            int size = measure(body).size();
            if (size <= 2 * (total - size) + SLACK_OF_A_CASE) {
                return flat(body);
            }
            following.addAll(body);
            return List.of(Stmt.BREAK);
        }));
        return following;
    }

    private Measure measure(List<Stmt> body) {
        Measure known = measures.get(body);
        if (known == null) {
            Stmt last = body.get(body.size() - 1);
            known = new Measure(
                    (int) body.stream()
                            .filter(each -> !(each instanceof Stmt.Label))
                            .count(),
                    Stmt.CONTINUE.equals(last));
            for (List<Stmt> nested : last.bodies()) {
                Measure inner = measure(nested);
                known = new Measure(known.size() + inner.size(), known.repeats() || inner.repeats());
            }
            measures.put(body, known);
        }
        return known;
    }
}
