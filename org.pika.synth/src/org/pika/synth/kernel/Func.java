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
        for (Heaplet other : post) {
            Refusal.unless(
                    !(other instanceof Heaplet.Func earlier && writesAnInput(goal, earlier)),
                    () -> heaplet(func) + " must wait for " + heaplet(other));
        }
        Inference made = call.apply(goal);
        Term output = arguments.get(arguments.size() - 1);
        if (output.variable().map(Heaplet.Temp::new).filter(post::contains).isEmpty()) {
            Contract contract = goal.kernel().contract(call.callee());
            Substitution substitution = new Substitution(call.bindings(contract));
            madeBy(contract.specification()).forEach(heaplet -> post.add(substitution.apply(heaplet)));
        }
        Goal premise = made.premises().get(0).withPost(new Assertion(goal.post().pure(), post));
        return Inference.step(goal, this, made.step().orElseThrow(), premise);
    }

    private boolean writesAnInput(Goal goal, Heaplet.Func other) {
        List<Term> inputs = func.arguments().subList(0, func.arguments().size() - 1);
        List<Term> others = other.arguments();
        return !others.isEmpty()
                && inputs.stream().anyMatch(input -> goal.facts().same(input, others.get(others.size() - 1)));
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

    private static Heaplet withoutSize(Heaplet heaplet) {
        return heaplet instanceof Heaplet.Instance instance ? instance.sized(Optional.empty()) : heaplet;
    }
}
