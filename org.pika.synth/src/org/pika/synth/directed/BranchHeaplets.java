package org.pika.synth.directed;

import static org.pika.synth.text.SslPrinter.heaplet;

import java.util.Iterator;
import java.util.LinkedList;
import java.util.List;
import java.util.stream.Collectors;
import org.pika.synth.kernel.Alloc;
import org.pika.synth.kernel.AllocTemp;
import org.pika.synth.kernel.Fit;
import org.pika.synth.kernel.Free;
import org.pika.synth.kernel.Read;
import org.pika.synth.kernel.Refusal;
import org.pika.synth.kernel.Reshape;
import org.pika.synth.kernel.Unshare;
import org.pika.synth.kernel.Write;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;
import org.pika.synth.text.SslPrinter;

/** Brings about the heaplets of one branch: in their order, except that each waits for what it mentions. */
final class BranchHeaplets {
    private final RuleSequence script;
    private final Equations equations;
    private final FuncCalls calls;
    private final List<Heaplet> pending;

    BranchHeaplets(RuleSequence script, PredicateNames names, Assertion body) {
        this.script = script;
        this.equations = new Equations(script, names, body.pure());
        this.calls = new FuncCalls(script, names, equations, body.pure());
        this.pending = new LinkedList<>(body.heap());
    }

    void perform() {
        while (!pending.isEmpty()) {
            perform(nextReady());
        }
        equations.solveAll();
    }

    private Heaplet nextReady() {
        for (Iterator<Heaplet> candidates = pending.iterator(); candidates.hasNext(); ) {
            Heaplet candidate = candidates.next();
            if (candidate instanceof Heaplet.Block
                    || candidate instanceof Heaplet.Temp
                    || candidate instanceof Heaplet.Unshare
                    || equations.solveFor(Terms.parts(candidate))) {
                candidates.remove();
                return candidate;
            }
        }
        throw new Refusal("each of these needs a value that is not known before it: "
                + pending.stream().limit(4).map(SslPrinter::heaplet).collect(Collectors.joining(", ")));
    }

    private void perform(Heaplet heaplet) {
        if (heaplet instanceof Heaplet.Block block) {
            provide(block);
        } else if (heaplet instanceof Heaplet.Cell cell) {
            script.store(cell);
        } else if (heaplet instanceof Heaplet.Fit test) {
            fit(test);
        } else if (heaplet instanceof Heaplet.Temp temp) {
            script.apply(new AllocTemp(temp.cell()));
        } else if (heaplet instanceof Heaplet.Func func) {
            calls.perform(func);
        } else if (heaplet instanceof Heaplet.Unshare unshare) {
            unshare(unshare);
        } else if (heaplet instanceof Heaplet.Release release) {
            script.apply(new Free(release.base()));
        } else {
            LayoutFolding.fold(script, (Heaplet.Instance) heaplet);
        }
    }

    /** Nothing may come between the test and the use of its value, so that is written even if the cell holds it. */
    private void fit(Heaplet.Fit test) {
        equations.solveAll();
        script.apply(new Fit(test));
        if (!pending.isEmpty() && pending.get(0) instanceof Heaplet.Cell cell) {
            pending.remove(0);
            script.apply(new Write(cell.base(), cell.offset(), cell.value()));
        }
    }

    /** Each moved pointer is read from a block that comes before it. */
    private void unshare(Heaplet.Unshare moves) {
        List<String> to = moves.to().stream().map(PredicateNames::pointerTo).toList();
        script.apply(
                new Unshare(moves.from().stream().map(PredicateNames::pointerTo).toList(), to));
        for (Term pointer : moves.to().subList(1, to.size())) {
            script.goal().heap().list().stream()
                    .filter(held -> held instanceof Heaplet.Cell cell
                            && cell.value().equals(pointer)
                            && script.goal().programVariables().contains(PredicateNames.pointerTo(cell.base())))
                    .map(Heaplet.Cell.class::cast)
                    .findFirst()
                    .ifPresent(cell ->
                            script.apply(new Read(PredicateNames.pointerTo(pointer), cell.base(), cell.offset())));
        }
    }

    private void provide(Heaplet.Block block) {
        if (block.base() instanceof Term.Var base && !script.goal().isUniversal(base.name())) {
            script.apply(new Alloc(base.name(), block.size(), block.shape()));
            return;
        }
        Heaplet.Block held = script.goal()
                .heap()
                .block(block.base(), script.goal().facts())
                .filter(found -> found.size() == block.size())
                .orElseThrow(() -> new Refusal("there is no block to reuse for " + heaplet(block)));
        if (block.shape().isPresent() && !block.shape().equals(held.shape())) {
            script.apply(new Reshape(block.base(), block.shape().get()));
        }
    }
}
