package org.pika.synth.c.loops;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.c.tree.Stmt.Assign;

/** Checked step: simultaneous assignments to a sequence in which none destroys what a later one reads. */
final class ParallelMoves {
    private ParallelMoves() {}

    static List<Stmt> sequence(List<Assign> moves) {
        List<Assign> pending = new LinkedList<>(moves);
        pending.removeIf(move -> move.target().equals(move.value()));
        Map<CExpr, Integer> readers = new HashMap<>();
        pending.forEach(move -> count(move, 1, readers));
        List<Stmt> out = new ArrayList<>();
        List<Stmt> postponed = new ArrayList<>();
        while (!pending.isEmpty()) {
            Assign move = pending.stream()
                    .filter(each -> readers.getOrDefault(each.target(), 0) == 0)
                    .findFirst()
                    .orElseGet(() -> pending.stream()
                            .filter(ParallelMoves::readsAnother)
                            .findFirst()
                            .orElseThrow());
            pending.remove(move);
            count(move, -1, readers);
            if (readers.getOrDefault(move.target(), 0) == 0) {
                out.add(move);
            } else {
                Variable next = new Variable(
                        "next_" + ((Variable) move.target()).hint(),
                        move.target().type());
                out.add(new Stmt.Let(next, move.value()));
                postponed.add(new Assign(move.target(), next));
            }
        }
        out.addAll(postponed);
        return out;
    }

    /** Only such a move can be on a cycle. */
    private static boolean readsAnother(Assign move) {
        return move.value().variables().stream().anyMatch(variable -> !variable.equals(move.target()));
    }

    private static void count(Assign move, int change, Map<CExpr, Integer> readers) {
        move.value().variables().stream()
                .filter(variable -> !variable.equals(move.target()))
                .forEach(variable -> readers.merge(variable, change, Integer::sum));
    }
}
