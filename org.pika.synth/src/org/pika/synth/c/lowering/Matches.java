package org.pika.synth.c.lowering;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.pika.synth.c.lowering.Layout.Variant;
import org.pika.synth.c.names.CText;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Expr;
import org.pika.synth.c.tree.ExprWriter;
import org.pika.synth.c.tree.Exprs;
import org.pika.synth.c.tree.Operator;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.program.Statement.Tag;

/** Trusted step: a choice among constructors to a null test, a {@code switch} or tests in turn. */
final class Matches {
    private static final int FEWEST_CASES = 3;

    /** An arm whose body is already C. */
    record Choice(Variant variant, List<Tag> tags, List<Stmt> body) {}

    private final Layout layout;
    private final Expr subject;
    private final Optional<List<Stmt>> otherwise;

    Matches(Layout layout, Expr subject, Optional<List<Stmt>> otherwise) {
        this.layout = layout;
        this.subject = subject;
        this.otherwise = otherwise;
    }

    List<Stmt> choose(List<Choice> choices) {
        if (!layout.hasBlocks()) {
            return ways(choices) >= FEWEST_CASES
                    ? switchOn(
                            subject, choices, choice -> choice.variant().word().orElseThrow())
                    : inTurn(choices, false);
        }
        List<Choice> blocks =
                choices.stream().filter(each -> each.variant().word().isEmpty()).toList();
        Optional<Choice> empty = choices.stream()
                .filter(each -> each.variant().word().isPresent())
                .findFirst();
        if (empty.isEmpty() || ways(choices) == 1) {
            return amongBlocks(choices, layout.mayBeNull() && otherwise.isPresent());
        }
        Choice nothing = empty.orElseThrow();
        return List.of(new Stmt.Branch(test(nothing, false), nothing.body(), amongBlocks(blocks, false)));
    }

    private int ways(List<Choice> choices) {
        return choices.size() + (otherwise.isPresent() ? 1 : 0);
    }

    private List<Stmt> amongBlocks(List<Choice> choices, boolean mayBeNull) {
        if (!mayBeNull && ways(choices) >= FEWEST_CASES) {
            Choice first = choices.get(0);
            for (Tag tag : first.tags()) {
                if (tellsApart(choices, tag.offset())) {
                    return switchOn(cell(first, tag), choices, each -> tagAt(each, tag.offset())
                            .orElseThrow());
                }
            }
        }
        return inTurn(choices, mayBeNull);
    }

    /** A constructor that is left to {@code otherwise} may differ from an arm only in another of its tags. */
    private boolean tellsApart(List<Choice> choices, int offset) {
        Set<Long> seen = new HashSet<>();
        return choices.stream()
                .allMatch(choice -> (otherwise.isEmpty() || choice.tags().size() == 1)
                        && tagAt(choice, offset).filter(seen::add).isPresent());
    }

    private static Optional<Long> tagAt(Choice choice, int offset) {
        return choice.tags().stream()
                .filter(tag -> tag.offset() == offset)
                .map(Tag::value)
                .findFirst();
    }

    private List<Stmt> switchOn(Expr word, List<Choice> choices, ToLongFunction<Choice> value) {
        List<Stmt.Case> cases = new ArrayList<>();
        for (Choice choice : choices) {
            cases.add(new Stmt.Case(value.applyAsLong(choice), choice.variant().constructor(), choice.body()));
        }
        otherwise.ifPresent(body -> cases.add(new Stmt.Case(0, "", body)));
        return List.of(new Stmt.Switch(word, cases));
    }

    private List<Stmt> inTurn(List<Choice> choices, boolean mayBeNull) {
        int tested = ways(choices) - 1;
        List<Stmt> rest = otherwise.orElseGet(() -> choices.get(tested).body());
        for (int i = tested - 1; i >= 0; i--) {
            rest = List.of(new Stmt.Branch(
                    test(choices.get(i), mayBeNull), choices.get(i).body(), rest));
        }
        return rest;
    }

    private Expr test(Choice choice, boolean mayBeNull) {
        if (choice.variant().word().isPresent()) {
            return Exprs.test(
                    Operator.EQUAL,
                    subject,
                    new Expr.Literal(choice.variant().word().orElseThrow(), layout.type()));
        }
        List<Expr> tests = new ArrayList<>();
        if (mayBeNull || choice.tags().isEmpty()) {
            tests.add(Exprs.test(Operator.NOT_EQUAL, subject, Exprs.zero(subject.type())));
        }
        String note = " " + CText.comment(choice.variant().constructor());
        for (Tag tag : choice.tags()) {
            Expr value = new Expr.Verbatim(ExprWriter.number(tag.value()) + note, CType.WORD);
            tests.add(Exprs.test(Operator.EQUAL, cell(choice, tag), value));
        }
        return tests.stream()
                .reduce((left, right) -> Exprs.test(Operator.AND, left, right))
                .orElseThrow();
    }

    private Expr cell(Choice choice, Tag tag) {
        return Cells.field(subject, choice.variant().members().get(tag.offset()));
    }
}
