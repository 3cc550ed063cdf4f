package org.pika.synth.c.lowering;

import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pika.synth.c.names.ScopedMap;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.program.Statement;
import org.pika.synth.ssl.Shape;
import org.pika.synth.ssl.Term;

/** Trusted step: an unshare to a call that may clone the block, or to an {@link Unpacking}. */
final class UnshareLowering {
    private final CLayouts layouts;
    private final CountFunctions counts;
    private final Bindings bindings;
    private final BiConsumer<Statement, List<Stmt>> step;
    private final ProcedureRevision revision;

    /** The reads with which each pointer's block was opened. */
    private final ScopedMap<Term, List<Statement.Load>> opened = new ScopedMap<>();

    /** The constructors of the blocks below an unshared one, by the names under which they are read again. */
    private final ScopedMap<String, Shape> moved = new ScopedMap<>();

    /** {@code step} lowers any other statement. */
    UnshareLowering(
            CLayouts layouts,
            CountFunctions counts,
            Bindings bindings,
            BiConsumer<Statement, List<Stmt>> step,
            ProcedureRevision revision) {
        this.layouts = layouts;
        this.counts = counts;
        this.bindings = bindings;
        this.step = step;
        this.revision = revision;
    }

    <T> T nested(Supplier<T> walk) {
        return opened.nested(() -> moved.nested(walk));
    }

    void open(Term subject, List<Statement> arm) {
        opened.put(subject, Unpacking.reads(subject, arm));
    }

    /** No match tells the constructor of a block that has moved, and its fields have their types by that. */
    void recallShape(String pointer) {
        Optional.ofNullable(moved.get(pointer)).ifPresent(shape -> bindings.shape(bindings.variable(pointer), shape));
    }

    /** Takes out of {@code rest} what it has lowered with it. A layout's free has found its block unshared already. */
    void lower(Statement.Unshare unshare, String procedure, Deque<Statement> rest, List<Stmt> out) {
        CLayout layout = layouts.get(unshare.shape().layout());
        CExpr block = bindings.subject(unshare.base(), layout, out);
        bindings.put(unshare.name(), block);
        bindings.shape(block, unshare.shape());
        unshare.opened().forEach((name, shape) -> {
            if (layouts.value(shape.layout()).isPresent()) {
                bindings.roots.shape(new Term.Var(name), shape);
            } else {
                moved.put(name, shape);
            }
        });
        if (counts.isFree(procedure)) {
            return;
        }
        List<Statement.Load> reads =
                Optional.ofNullable(opened.get(unshare.base())).orElse(List.of());
        Optional<Unpacking> found = Unpacking.of(unshare, reads, rest, layouts, counts.derived());
        if (found.isPresent()) {
            Unpacking unpacking = found.orElseThrow();
            if (unpacking.overtakes(rest, this::isSilent)) {
                revision.advance(
                        unshare,
                        Stream.concat(unpacking.loads().stream(), unpacking.frees().stream())
                                .toList());
            }
            List<Statement.Load> unread = new ArrayList<>();
            for (Statement.Load load : unpacking.loads()) {
                if (rest.remove(load)) {
                    step.accept(load, out);
                } else {
                    unread.add(load);
                }
            }
            unpacking.frees().forEach(rest::remove);
            unpack(unpacking, unread, layout, block, out);
        } else {
            CExpr own = Bindings.declare(unshare.name(), layout.type(), counts.unshare(layout, block), out);
            bindings.put(unshare.name(), own);
            bindings.shape(own, unshare.shape());
        }
    }

    /** Whether a statement frees a value for which C has nothing to free. */
    private boolean isSilent(Statement statement) {
        return statement instanceof Statement.Free free && bindings.roots.lacksBlock(free.base())
                || statement instanceof Statement.Call call
                        && counts.isNeedless(call.callee())
                        && call.arguments().size() == 1;
    }

    /** The fields gain an owner before the block loses one, since that may be its last by then. Those that the procedure
     * leaves {@code unread} are read for that alone.
     */
    private void unpack(Unpacking unpacking, List<Statement.Load> unread, CLayout layout, CExpr block, List<Stmt> out) {
        List<Stmt> ifUnique = new ArrayList<>();
        unpacking.frees().forEach(free -> step.accept(free, ifUnique));
        List<Stmt> ifShared = new ArrayList<>();
        unread.forEach(load -> step.accept(load, ifShared));
        unpacking.kept().forEach((name, inner) -> ifShared.add(counts.keep(inner, bindings.variable(name))));
        ifShared.add(counts.release(layout, block));
        out.add(new Stmt.Either(CountFunctions.isUnique(block), ifUnique, ifShared));
        // The later steps take each variable to keep the value that it was declared with.
        unpacking.kept().forEach((name, inner) -> {
            if (!inner.isCounted()) {
                bindings.put(name, Bindings.declare(name, inner.type(), bindings.variable(name), out));
                recallShape(name);
            }
        });
    }
}
