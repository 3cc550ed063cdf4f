package org.pika.synth.kernel;

import static org.pika.synth.text.SslPrinter.heaplet;
import static org.pika.synth.text.SslPrinter.term;

import java.util.List;
import java.util.Set;
import org.pcollections.HashTreePSet;
import org.pcollections.PSet;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/**
 * {@code Γ; {φ; P} ⇝ {ψ; Q}}: find a program over the variables Γ that turns the precondition into the postcondition.
 *
 * <p>A variable of the postcondition that is not yet universal is existential. A rule that introduces a variable of
 * that name thereby chooses it as the witness, which spares a substitution through the rest of a long predicate.
 */
public final class Goal {
    private final Kernel kernel;
    private final Specification specification;
    private final Scope scope;
    private final Facts facts;
    private final SymbolicHeap heap;
    private final Assertion post;
    private final FuncDataFlow flow;

    private record Scope(PSet<String> program, PSet<String> universal) {}

    private Goal(
            Kernel kernel,
            Specification specification,
            Scope scope,
            Facts facts,
            SymbolicHeap heap,
            Assertion post,
            FuncDataFlow flow) {
        this.kernel = kernel;
        this.specification = specification;
        this.scope = scope;
        this.facts = facts;
        this.heap = heap;
        this.post = post;
        this.flow = flow;
    }

    static Goal of(Kernel kernel, Contract contract) {
        Specification specification = contract.specification();
        PSet<String> program = HashTreePSet.from(contract.parameters());
        Scope scope = new Scope(program, program.plusAll(contract.ghosts()));
        return new Goal(
                        kernel,
                        specification,
                        scope,
                        Facts.NONE,
                        SymbolicHeap.EMPTY,
                        specification.post(),
                        FuncDataFlow.NONE)
                .assuming(specification.pre())
                .assuming(new Assertion(Placements.facts(specification.parameters().stream()), List.of()));
    }

    public Kernel kernel() {
        return kernel;
    }

    /** The specification that this goal is a part of. */
    public Specification specification() {
        return specification;
    }

    public Set<String> programVariables() {
        return scope.program;
    }

    public boolean isUniversal(String variable) {
        return scope.universal.contains(variable);
    }

    public Facts facts() {
        return facts;
    }

    public SymbolicHeap heap() {
        return heap;
    }

    public Assertion pre() {
        return new Assertion(facts.list(), heap.list());
    }

    public Assertion post() {
        return post;
    }

    public boolean proves(Term claim) {
        return facts.imply(claim)
                || (kernel.prover() == Prover.NONE
                        ? new Bounds(this).imply(claim)
                        : kernel.prover().proves(facts.list(), claim));
    }

    Goal with(SymbolicHeap newHeap) {
        return new Goal(kernel, specification, scope, facts, newHeap, post, flow);
    }

    FuncDataFlow flow() {
        return flow;
    }

    Goal with(FuncDataFlow newFlow) {
        return new Goal(kernel, specification, scope, facts, heap, post, newFlow);
    }

    Goal withPost(Assertion newPost) {
        return new Goal(kernel, specification, scope, facts, heap, newPost, flow);
    }

    Goal knowing(Term fact) {
        return new Goal(kernel, specification, scope, facts.with(fact), heap, post, flow);
    }

    /** With more facts and heaplets in the precondition. A block is never at null. */
    Goal assuming(Assertion assertion) {
        Facts more = facts;
        for (Term fact : assertion.pure()) {
            more = more.with(fact);
        }
        for (Heaplet heaplet : assertion.heap()) {
            Refusal.unless(!(heaplet instanceof Heaplet.Temp), () -> heaplet(heaplet) + " cannot be assumed");
            if (heaplet instanceof Heaplet.Block block) {
                block.shape().ifPresent(shape -> kernel.requireBlocks(shape.layout()));
                more = more.with(Term.not(Term.equal(block.base(), Term.NULL)));
            }
        }
        return new Goal(kernel, specification, scope, more, heap.with(assertion.heap()), post, flow);
    }

    Goal withGhost(String fresh) {
        Refusal.unless(!isUniversal(fresh), () -> "the name " + fresh + " is taken");
        return new Goal(
                kernel, specification, new Scope(scope.program, scope.universal.plus(fresh)), facts, heap, post, flow);
    }

    /** With a ghost that the program now has in a variable. */
    Goal revealing(String ghost) {
        Refusal.unless(!scope.program.contains(ghost), () -> "the program has " + ghost + " already");
        return new Goal(
                kernel, specification, new Scope(scope.program.plus(ghost), scope.universal), facts, heap, post, flow);
    }

    Goal withVariable(String fresh) {
        return withGhost(fresh).revealing(fresh);
    }

    void require(Term claim) {
        Refusal.unless(proves(claim), () -> "cannot show " + term(claim));
    }

    /** As {@link #require}, with one question to the prover if all is well. */
    void requireAll(List<Term> claims) {

        // Without a prover nothing is saved, and taking a long conjunction apart again is slow.
        if (kernel.prover() == Prover.NONE || !proves(openPartOf(claims))) {
            claims.forEach(this::require);
        }
    }

    private Term openPartOf(List<Term> claims) {
        Term all = Term.TRUE;
        for (Term claim : claims) {
            if (!facts.imply(claim)) {
                all = new Term.Binary(BinaryOp.AND, all, claim);
            }
        }
        return all;
    }

    /** The term has one value here: it mentions no existential and no {@code _}. */
    void requireDetermined(Term term) {
        Refusal.unless(!term.equals(Term.ANY), () -> "_ has no value");
        term.variable().ifPresent(name -> Refusal.unless(isUniversal(name), () -> name + " is not known yet"));
        Terms.parts(term).forEach(this::requireDetermined);
    }

    Heaplet.Cell cell(Term base, int offset) {
        return heap.cell(base, offset, facts)
                .orElseThrow(() -> new Refusal("there is no cell at " + term(Term.address(base, offset))));
    }

    Heaplet.Cell ownedCell(Term base, int offset) {
        return owned(cell(base, offset));
    }

    Heaplet.Block ownedBlock(Term base) {
        return owned(heap.block(base, facts).orElseThrow(() -> new Refusal("there is no block at " + term(base))));
    }

    private static <H extends Heaplet> H owned(H held) {
        Refusal.unless(held.access() == Access.OWNED, () -> heaplet(held) + " is read-only");
        return held;
    }
}
