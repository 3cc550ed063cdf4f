package org.pika.synth.kernel;

import static org.pika.synth.text.SslPrinter.heaplet;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.Substitution;
import org.pika.synth.ssl.Term;

/**
 * Discharges a {@code func} of the postcondition by making the call, once no other {@code func} is still to write one
 * of its inputs. In its place the postcondition asks for what the call has made, R′, unless the output is temporary.
 * {@link FuncDataFlow} keeps the inputs as their makers left them.
 *
 * <pre>
 *  f(ē) turns P into P′ and makes R′     no func in Q writes an input in ē     Γ; P′ ⇝ {ψ; R′ ∗ Q} | c
 * ───────────────────────────────────────────────────────────────────────────────────────────────────
 *  Γ; P ⇝ {ψ; func f(ē) ∗ Q} | f(ē); c
 * </pre>
 */
public record Func(Heaplet.Func func, Call call) implements Rule {
    @Override
    public Inference apply(Goal goal) {
        List<Heaplet> post = new ArrayList<>(goal.post().heap());
        Refusal.unless(post.remove(func), () -> "the postcondition does not have " + heaplet(func));
        List<Term> arguments = func.arguments();
        Refusal.unless(
                func.callee().equals(call.callee())
                        && !arguments.isEmpty()
                        && arguments.size() == call.arguments().size(),
                () -> "this is not the call that " + heaplet(func) + " asks for");
        for (int i = 0; i < arguments.size(); i++) {
            goal.requireDetermined(arguments.get(i));
            goal.require(Term.equal(arguments.get(i), call.arguments().get(i)));
        }
        requireTurn(goal, func, inputs(func), post);
        Goal called = call.premise(goal);
        if (!isTemporary(goal, func)) {
            Contract contract = goal.kernel().contract(call.callee());
            Substitution substitution = new Substitution(call.bindings(contract));
            madeBy(contract.specification()).forEach(heaplet -> post.add(substitution.apply(heaplet)));
        }
        return Inference.step(
                goal,
                this,
                call.statement(),
                called.withPost(new Assertion(goal.post().pure(), post)));
    }

    static void requireTurn(Goal goal, Heaplet reader, List<Term> inputs, List<Heaplet> post) {
        for (Heaplet other : post) {
            Refusal.unless(
                    !(other instanceof Heaplet.Func maker && isAmong(goal, output(maker), inputs)),
                    () -> heaplet(reader) + " must wait for " + heaplet(other));
        }
    }

    static boolean isAmong(Goal goal, Term output, List<Term> inputs) {
        return inputs.stream().anyMatch(input -> goal.proves(Term.equal(input, output)));
    }

    static boolean isTemporary(Goal goal, Heaplet.Func func) {
        return output(func)
                .variable()
                .map(Heaplet.Temp::new)
                .filter(goal.post().heap()::contains)
                .isPresent();
    }

    static List<Term> inputs(Heaplet.Func func) {
        return func.arguments().subList(0, func.arguments().size() - 1);
    }

    static Term output(Heaplet.Func func) {
        return func.arguments().isEmpty()
                ? Term.ANY
                : func.arguments().get(func.arguments().size() - 1);
    }

    /** The output cell, and the other heaplets of the postcondition that the precondition does not have. */
    public static List<Heaplet> madeBy(Specification callee) {
        Term output = new Term.Var(
                callee.parameters().get(callee.parameters().size() - 1).name());
        List<Heaplet> before =
                callee.pre().heap().stream().map(Func::withoutSize).toList();
        return callee.post().heap().stream()
                .filter(heaplet -> !before.contains(withoutSize(heaplet))
                        || heaplet instanceof Heaplet.Cell cell
                                && cell.offset() == 0
                                && cell.base().equals(output))
                .toList();
    }

    static Heaplet withoutSize(Heaplet heaplet) {
        return heaplet instanceof Heaplet.Instance instance ? instance.sized(Optional.empty()) : heaplet;
    }
}
