package org.pika.synth.c.loops;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.c.tree.Stmt.Goto;
import org.pika.synth.c.tree.Stmt.Jump;

/** Checked step: blocks and jumps to loops and, where no loop will do, to {@code goto}. */
final class ControlFlow {

    private final Map<String, LabelledBlock> blocks = new HashMap<>();
    private final Map<String, Integer> arrivals = new HashMap<>();
    private final RecursiveGroup group;

    private ControlFlow(RecursiveGroup group) {
        this.group = group;
    }

    static List<Stmt> structure(List<Stmt> start, List<LabelledBlock> blocks, RecursiveGroup group) {
        ControlFlow flow = new ControlFlow(group);
        blocks.forEach(block -> flow.blocks.put(block.label(), block));
        flow.countArrivals(start);
        List<Stmt> out = new ArrayList<>(BranchFlattening.flatten(flow.resolve(start, "")));
        for (LabelledBlock block : blocks) {
            if (flow.arrivals.getOrDefault(block.label(), 0) > 1) {
                dropLast(out, new Goto(block.label()));
                out.add(new Stmt.Label(block.label()));
                out.addAll(flow.looped(block));
            }
        }

        return out;
    }

    private void countArrivals(List<Stmt> body) {
        Stmt.visit(body, statement -> {
            if (statement instanceof Jump jump && arrivals.merge(jump.label(), 1, Integer::sum) == 1) {
                countArrivals(blocks.get(jump.label()).body());
            }
        });
    }

    /** A block that one jump reaches takes that jump's place. With a stack it keeps its label, for the certificate. */
    private List<Stmt> resolve(List<Stmt> body, String loop) {
        List<Stmt> out = new ArrayList<>();
        resolve(body, loop, out);
        return out;
    }

    private void resolve(List<Stmt> body, String loop, List<Stmt> out) {
        for (Stmt statement : body) {
            if (statement instanceof Jump jump) {
                out.addAll(ParallelMoves.sequence(jump.moves()));
                if (arrivals.get(jump.label()) == 1) {
                    if (group.hasStack()) {
                        out.add(new Stmt.Label(jump.label()));
                    }
                    resolve(blocks.get(jump.label()).body(), loop, out);
                } else {
                    out.add(jump.label().equals(loop) ? Stmt.CONTINUE : new Goto(jump.label()));
                }
            } else {
                out.add(statement.mapBodies(nested -> resolve(nested, loop)));
            }
        }
    }

    /** C may assume that a loop with a condition ends, so one that need not end has none. */
    private List<Stmt> looped(LabelledBlock block) {
        List<Stmt> body = resolve(block.body(), block.label());
        if (!repeats(body)) {
            return BranchFlattening.flatten(body);
        }
        boolean ends = !group.mayDiverge() || block.label().equals(ExplicitStack.UNWIND);
        if (ends && body.get(0) instanceof Stmt.Branch test && repeats(test.yes()) != repeats(test.no())) {
            boolean whileTrue = repeats(test.yes());
            CExpr condition = whileTrue ? test.condition() : CExprs.not(test.condition());
            return CallsToJumps.join(
                    List.of(loop(Optional.of(condition), whileTrue ? test.yes() : test.no())),
                    BranchFlattening.flatten(whileTrue ? test.no() : test.yes()));
        }
        return List.of(loop(Optional.empty(), body));
    }

    private static Stmt loop(Optional<CExpr> condition, List<Stmt> tree) {
        List<Stmt> repeated = new ArrayList<>(BranchFlattening.flatten(tree));
        dropLast(repeated, Stmt.CONTINUE);
        return new Stmt.Loop(condition, repeated);
    }

    private static boolean repeats(List<Stmt> body) {
        Stmt last = body.get(body.size() - 1);
        return Stmt.CONTINUE.equals(last) || last.bodies().stream().anyMatch(ControlFlow::repeats);
    }

    private static void dropLast(List<Stmt> statements, Stmt needless) {
        if (!statements.isEmpty() && needless.equals(statements.get(statements.size() - 1))) {
            statements.remove(statements.size() - 1);
        }
    }
}
