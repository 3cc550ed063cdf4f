package org.pika.synth.c.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.pika.synth.c.names.CText;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExprWriter;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.COperator;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.representation.Discriminant;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;

/** Checked step: a choice among constructors to a null test, a {@code switch} or tests in turn. */
final class MatchLowering {
    private static final int FEWEST_CASES = 3;

    /** An arm whose body is already C. */
    record Choice(Variant variant, List<Stmt> body) {}

    private final CLayout layout;
    private final CExpr subject;
    private final Optional<List<Stmt>> otherwise;

    MatchLowering(CLayout layout, CExpr subject, Optional<List<Stmt>> otherwise) {
        this.layout = layout;
        this.subject = subject;
        this.otherwise = otherwise;
    }

    List<Stmt> choose(List<Choice> choices) {
        if (!layout.hasBlocks()) {
            return ways(choices, otherwise) >= FEWEST_CASES
                    ? switchOn(subject, choices, otherwise, choice -> ((Variant.Immediate) choice.variant()).word())
                    : inTurn(choices, false);
        }
        List<Choice> blocks = choices.stream()
                .filter(each -> each.variant() instanceof Variant.Block)
                .toList();
        List<Choice> words = choices.stream()
                .filter(each -> each.variant() instanceof Variant.Immediate)
                .toList();
        long allWords = layout.representation().variants().size()
                - layout.representation().blocks().count();
        if (words.isEmpty() || ways(choices, otherwise) == 1) {
            return amongBlocks(choices, layout.mayBeNull() && otherwise.isPresent());
        }
        if (words.size() < allWords && otherwise.isPresent() || blocks.isEmpty() && otherwise.isEmpty()) {
            return inTurn(choices, true);
        }
        List<Stmt> amongWords = new MatchLowering(layout, subject, Optional.empty()).inTurn(words, false);
        return List.of(new Stmt.Branch(CExprs.not(isBlock(layout, subject)), amongWords, amongBlocks(blocks, false)));
    }

    /** Where constructors have their tags in different cells, a test may read a cell that holds a field. */
    static Optional<Departure> departure(CLayouts layouts, CLayout layout) {
        if (layouts.value(layout.name()).isPresent()) {
            return layouts.departureOfRoots(layout.name());
        }
        long placings = layout.representation()
                .blocks()
                .map(block -> block.tags().stream().map(Slot.Tag::cell).collect(Collectors.toSet()))
                .distinct()
                .count();
        return placings > 1 ? Optional.of(Departure.TAGS) : Optional.empty();
    }

    /** Whether a root is an address, and none of the layout's words. */
    static CExpr isBlock(CLayout layout, CExpr root) {
        return layout.highestWord() == 0
                ? CExprs.test(COperator.NOT_EQUAL, root, CExprs.zero(root.type()))
                : CExprs.test(
                        COperator.GREATER,
                        CExprs.convert(root, CType.ADDRESS),
                        new CExpr.Literal(layout.highestWord(), CType.WORD));
    }

    /** The same for a root that says itself which constructor it has. */
    static List<Stmt> choose(CValue layout, CExpr root, List<Choice> choices, Optional<List<Stmt>> otherwise) {
        int tested = ways(choices, otherwise) - 1;
        if (tested >= FEWEST_CASES - 1 && layout.tag(root).isPresent()) {
            return switchOn(layout.tag(root).get(), choices, otherwise, each -> layout.tagOf(each.variant()));
        }
        return inTurn(choices, otherwise, each -> layout.is(root, each.variant()));
    }

    /** Whether any value of the layout is of this constructor. */
    static CExpr isOf(CLayout layout, CExpr subject, Variant variant) {
        return layout.representation().variants().size() == 1
                ? new CExpr.Literal(1, CType.BOOL)
                : new MatchLowering(layout, subject, Optional.empty())
                        .test(new Choice(variant, List.of()), layout.mayBeNull());
    }

    private static int ways(List<Choice> choices, Optional<List<Stmt>> otherwise) {
        return choices.size() + (otherwise.isPresent() ? 1 : 0);
    }

    private List<Stmt> amongBlocks(List<Choice> choices, boolean mayBeNull) {
        if (!mayBeNull
                && ways(choices, otherwise) >= FEWEST_CASES
                && layout.representation().discriminant() instanceof Discriminant.ByTag by) {
            Function<Choice, Slot.Tag> tag = choice ->
                    ((Variant.Block) choice.variant()).tagAt(by.extent()).orElseThrow();
            return switchOn(cell(choices.get(0), tag.apply(choices.get(0))), choices, otherwise, each -> tag.apply(each)
                    .value());
        }
        return inTurn(choices, mayBeNull);
    }

    private static List<Stmt> switchOn(
            CExpr word, List<Choice> choices, Optional<List<Stmt>> otherwise, ToLongFunction<Choice> value) {
        List<Stmt.Case> cases = new ArrayList<>();
        for (Choice choice : choices) {
            cases.add(new Stmt.Case(value.applyAsLong(choice), choice.variant().constructor(), choice.body()));
        }
        otherwise.ifPresent(body -> cases.add(new Stmt.Case(0, "", body)));
        return List.of(new Stmt.Switch(word, cases));
    }

    private List<Stmt> inTurn(List<Choice> choices, boolean mayBeNull) {
        return inTurn(choices, otherwise, choice -> test(choice, mayBeNull));
    }

    private static List<Stmt> inTurn(
            List<Choice> choices, Optional<List<Stmt>> otherwise, Function<Choice, CExpr> test) {
        int tested = ways(choices, otherwise) - 1;
        List<Stmt> rest = otherwise.orElseGet(() -> choices.get(tested).body());
        for (int i = tested - 1; i >= 0; i--) {
            rest = List.of(
                    new Stmt.Branch(test.apply(choices.get(i)), choices.get(i).body(), rest));
        }
        return rest;
    }

    private CExpr test(Choice choice, boolean mayBeNull) {
        if (choice.variant() instanceof Variant.Immediate immediate) {
            return CExprs.test(
                    COperator.EQUAL,
                    subject,
                    CExprs.convert(
                            new CExpr.Literal(immediate.word(), CType.WORD),
                            layout.hasBlocks() ? subject.type() : layout.type()));
        }
        List<Slot.Tag> tags = ((Variant.Block) choice.variant()).tags();
        List<CExpr> tests = new ArrayList<>();
        if (mayBeNull || tags.isEmpty()) {
            tests.add(isBlock(layout, subject));
        }
        String note = " " + CText.comment(choice.variant().constructor());
        for (Slot.Tag tag : tags) {
            CExpr value = new CExpr.Verbatim(
                    CExprWriter.number(tag.value()) + note, CType.WORD, OptionalLong.of(tag.value()));
            tests.add(CExprs.test(COperator.EQUAL, cell(choice, tag), value));
        }
        return tests.stream()
                .reduce((left, right) -> CExprs.test(COperator.AND, left, right))
                .orElseThrow();
    }

    private CExpr cell(Choice choice, Slot.Tag tag) {
        return CellLowering.field(subject, layout.member(choice.variant(), tag));
    }
}
