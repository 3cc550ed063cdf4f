package org.pika.lang.generator;

import java.util.ArrayList;
import java.util.List;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.Term;
import org.pika.synth.text.SslPrinter;

/** Lays out the branches of a predicate, in text that grows linearly however deeply they nest. */
final class ClauseWriter {
    private static final int WIDTH = 110;
    private static final int DEEPEST_INDENT = 16;

    private final StringBuilder text = new StringBuilder();

    private ClauseWriter() {}

    static String write(List<Clause> clauses) {
        ClauseWriter writer = new ClauseWriter();
        clauses.forEach(clause -> writer.clause(clause, 0));
        return writer.text.toString();
    }

    private void clause(Clause clause, int depth) {
        String indent = "  ".repeat(Math.min(depth, DEEPEST_INDENT));
        Assertion body = clause.body();
        List<Clause> branches = body.branches();
        List<Term> facts = body.pure().subList(0, body.pure().size() - (branches.isEmpty() ? 0 : 1));
        List<String> pure = separated(facts.stream().map(SslPrinter::conjunct).toList(), " &&", " ;");
        List<String> heap = body.heap().isEmpty() && (branches.isEmpty() || !pure.isEmpty())
                ? List.of("emp")
                : separated(body.heap().stream().map(SslPrinter::heaplet).toList(), " **", "");
        String head = indent + "| " + SslPrinter.term(clause.guard()) + " => {";
        text.append(head);
        if (head.length() + length(pure) + length(heap) <= WIDTH) {
            pure.forEach(piece -> text.append(' ').append(piece));
            heap.forEach(piece -> text.append(' ').append(piece));
        } else {
            fill(pure, indent + "    ");
            fill(heap, indent + "    ");
        }
        if (branches.isEmpty()) {
            text.append(" }\n");
        } else {
            text.append('\n');
            branches.forEach(branch -> clause(branch, depth + 1));
            text.append(indent).append("  }\n");
        }
    }

    private static List<String> separated(List<String> pieces, String separator, String end) {
        List<String> marked = new ArrayList<>();
        pieces.forEach(piece -> marked.add(piece + (marked.size() + 1 < pieces.size() ? separator : end)));
        return marked;
    }

    private static int length(List<String> pieces) {
        return pieces.stream().mapToInt(piece -> piece.length() + 1).sum();
    }

    /** Starts a line, and another whenever the next piece does not fit. */
    private void fill(List<String> pieces, String indent) {
        int column = WIDTH;
        for (String piece : pieces) {
            boolean breaks = column + piece.length() >= WIDTH;
            text.append(breaks ? "\n" + indent : " ").append(piece);
            column = (breaks ? indent.length() : column + 1) + piece.length();
        }
    }
}
