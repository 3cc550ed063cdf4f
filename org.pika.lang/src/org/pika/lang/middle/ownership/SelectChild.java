package org.pika.lang.middle.ownership;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.ownership.Exit;
import org.pika.lang.ownership.Operand;
import org.pika.lang.ownership.OwnedProcedure;
import org.pika.lang.ownership.ProcedureSignature;
import org.pika.lang.ownership.Sequence;
import org.pika.lang.ownership.Step;
import org.pika.lang.ownership.Target;
import org.pika.synth.ssl.Storage;

/**
 * Lets a search go down a tree without a branch that the processor would have to guess, after Khuong and Morin, <i>Array
 * Layouts for Comparison-Based Searching</i> (JEA 2017).
 *
 * <pre>
 * if key &lt; here                      if key &lt; here
 *   result = find(key, left)           result = find(key, key &lt; here ? left : right)
 * if key &gt; here              ==&gt;     if key &gt; here
 *   result = find(key, right)          result = find(key, key &lt; here ? left : right)
 * </pre>
 *
 * <p>Each arm knows which child that is, so the proof is as before. But the arms are now equal, and C has just one.
 */
final class SelectChild {
    private final ProcedureSignature self;

    private final LayoutTable layouts;

    private SelectChild(ProcedureSignature self, LayoutTable layouts) {
        this.layouts = layouts;
        this.self = self;
    }

    static OwnedProcedure run(OwnedProcedure procedure, LayoutTable layouts) {
        return procedure
                .body()
                .map(body -> procedure.with(
                        new SelectChild(procedure.signature(), layouts).rewrite(body), procedure.bounds()))
                .orElse(procedure);
    }

    private Sequence rewrite(Sequence body) {
        if (body.exit() instanceof Exit.Match match) {
            List<Exit.Arm> arms = match.arms().stream()
                    .map(arm -> new Exit.Arm(arm.constructor(), arm.fields(), rewrite(arm.body())))
                    .toList();
            return new Sequence(
                    body.steps(),
                    new Exit.Match(
                            match.layout(),
                            match.subject(),
                            arms,
                            match.otherwise().map(this::rewrite)));
        }
        return body.exit() instanceof Exit.If test
                ? new Sequence(
                        body.steps(),
                        selecting(test)
                                .orElseGet(
                                        () -> new Exit.If(test.condition(), rewrite(test.yes()), rewrite(test.no()))))
                : body;
    }

    /** The second call is the other arm, or stands one test further on. */
    private Optional<Exit> selecting(Exit.If test) {
        Optional<Step.Call> first = descent(test.yes()).filter(call -> isPlain(test.condition()));
        Optional<Exit.If> next = Optional.of(test.no())
                .filter(no -> no.steps().isEmpty())
                .map(Sequence::exit)
                .filter(Exit.If.class::isInstance)
                .map(Exit.If.class::cast);
        for (Sequence other : next.map(Exit::next).orElse(List.of(test.no()))) {
            Optional<Step.Call> second = descent(other);
            int child = first.isPresent() && second.isPresent() ? difference(first.get(), second.get()) : -1;
            if (child >= 0) {
                Value choice = new Value.Select(
                        test.condition(),
                        first.get().operands().get(child).word(),
                        second.get().operands().get(child).word());
                UnaryOperator<Sequence> arm =
                        each -> each == other ? passing(second.get(), child, choice) : rewrite(each);
                Sequence no = next.map(it -> new Sequence(
                                List.of(), new Exit.If(it.condition(), arm.apply(it.yes()), arm.apply(it.no()))))
                        .orElseGet(() -> arm.apply(other));
                return Optional.of(new Exit.If(test.condition(), passing(first.get(), child, choice), no));
            }
        }
        return Optional.empty();
    }

    private static boolean isPlain(Value condition) {
        return condition instanceof Value.Use
                || condition instanceof Value.Binary binary && binary.operator().isComparison();
    }

    /** The call, if the branch is nothing but the next round. */
    private Optional<Step.Call> descent(Sequence branch) {
        return branch.exit() instanceof Exit.Return
                        && branch.steps().size() == 1
                        && branch.steps().get(0) instanceof Step.Call call
                        && call.callee().equals(self)
                        && call.target().equals(Target.RESULT)
                ? Optional.of(call)
                : Optional.empty();
    }

    /** The one operand in which the calls differ, if that is borrowed; otherwise -1. */
    private int difference(Step.Call one, Step.Call other) {
        int[] different = IntStream.range(0, one.operands().size())
                .filter(i -> !one.operands().get(i).equals(other.operands().get(i)))
                .toArray();
        boolean isChild = different.length == 1
                && one.spares().isEmpty()
                && one.links().equals(other.links())
                && Stream.of(one, other)
                        .allMatch(call -> isBorrowedWord(call.operands().get(different[0])));
        return isChild ? different[0] : -1;
    }

    private boolean isBorrowedWord(Operand operand) {
        return operand.transfer() == Operand.Transfer.BORROW
                && operand.word() instanceof Value.Use root
                && root.isData()
                && layouts.of(root.variable()).representation().storage() != Storage.INLINE;
    }

    private static Sequence passing(Step.Call call, int child, Value choice) {
        List<Operand> operands = new ArrayList<>(call.operands());
        operands.set(
                child,
                new Operand(Operand.Transfer.BORROW, choice, operands.get(child).ghost()));
        return new Sequence(
                List.of(new Step.Call(
                        call.callee(),
                        operands,
                        call.spares(),
                        call.links(),
                        call.target(),
                        call.outcome(),
                        call.position())),
                new Exit.Return());
    }
}
