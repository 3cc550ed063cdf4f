package org.pika.lang.ui.derivation;

import java.util.List;
import java.util.function.Function;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.pika.lang.ui.Colour;
import org.pika.synth.kernel.Derivation;
import org.pika.synth.kernel.Goal;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Term;
import org.pika.synth.text.SslPrinter;

/** Writes the goal before a rule and those after it. What the rule takes away or adds stands out. */
final class GoalText {
    private static final int MARGIN = 6;
    private static final int LONGEST_PART = 100;

    /** One line of a goal. */
    private record Line(String label, String separator, Function<Goal, List<String>> parts) {}

    private static final List<Line> LINES = List.of(
            new Line("variables", ", ", goal -> goal.programVariables().stream()
                    .sorted()
                    .toList()),
            new Line("knows", " && ", goal -> pure(goal.pre())),
            new Line("has", " ** ", goal -> heap(goal.pre())),
            new Line("must show", " && ", goal -> pure(goal.post())),
            new Line("must give", " ** ", goal -> heap(goal.post())));

    private final StyledText text;

    GoalText(Composite parent) {
        text = new StyledText(parent, SWT.READ_ONLY | SWT.MULTI | SWT.WRAP | SWT.V_SCROLL);
        text.setFont(JFaceResources.getTextFont());
        text.setMargins(MARGIN, MARGIN, MARGIN, MARGIN);
    }

    void say(String message) {
        text.setText(message);
    }

    void show(DerivationRow step) {
        text.setText("");
        Goal before = step.derivation().goal();
        List<Goal> after =
                step.derivation().premises().stream().map(Derivation::goal).toList();
        if (step.isHeading()) {
            write("Goal", before, before);
            return;
        }
        write("Before " + step.name(), before, after.isEmpty() ? before : after.get(0));
        if (after.isEmpty()) {
            append("After " + step.name() + ", nothing is left to prove.", Colour.VARIABLE, SWT.BOLD);
        }
        for (int index = 0; index < after.size(); index++) {
            write(after.size() == 1 ? "After" : "After, case " + (index + 1), after.get(index), before);
        }
    }

    private void write(String heading, Goal goal, Goal other) {
        append(heading + "\n", Colour.VARIABLE, SWT.BOLD);
        for (Line line : LINES) {
            List<String> parts = line.parts().apply(goal);
            List<String> shared = line.parts().apply(other);
            if (!parts.isEmpty()) {
                append("  %-10s ".formatted(line.label()), Colour.FAINT, SWT.NORMAL);
                text.setLineWrapIndent(
                        text.getLineCount() - 1, 1, text.getLocationAtOffset(text.getCharCount()).x - MARGIN);
                for (int index = 0; index < parts.size(); index++) {
                    boolean differs = !shared.contains(parts.get(index));
                    append(
                            shortened(parts.get(index)),
                            differs ? Colour.LAYOUT : Colour.VARIABLE,
                            differs ? SWT.BOLD : SWT.NORMAL);
                    append(index + 1 < parts.size() ? line.separator() : "\n", Colour.FAINT, SWT.NORMAL);
                }
            }
        }
    }

    private void append(String part, Colour colour, int fontStyle) {
        int start = text.getCharCount();
        text.append(part);
        text.setStyleRange(new StyleRange(start, part.length(), colour.get(), null, fontStyle));
    }

    private static String shortened(String part) {
        String line = part.replaceAll("\\s+", " ");
        return line.length() <= LONGEST_PART ? line : line.substring(0, LONGEST_PART) + "...";
    }

    private static List<String> pure(Assertion assertion) {
        return assertion.pure().stream()
                .map(term -> term instanceof Term.Cases cases
                        ? "(the predicate's " + cases.clauses().size() + " branches)"
                        : SslPrinter.conjunct(term))
                .toList();
    }

    private static List<String> heap(Assertion assertion) {
        return assertion.heap().isEmpty()
                ? List.of("emp")
                : assertion.heap().stream().map(SslPrinter::heaplet).toList();
    }
}
