package org.pika.synth.c.lowering;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pika.synth.program.Statement;
import org.pika.synth.representation.Slot;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/**
 * Trusted step: finds an unshare whose block is only freed, which needs no block of its own. After Reinking, Xie, de
 * Moura and Leijen, <i>Perceus</i> (PLDI 2021), who call it drop specialisation.
 *
 * <pre>
 *  let y = unshare(x);      if (x has one owner) { free(x); free_tree(left); }
 *  free(y);                 else { retain(right); release(x); }
 *  free_tree(left);
 * </pre>
 *
 * @param loads the reads of the unshared block
 * @param frees the free of the block, and those of its fields that follow at once
 * @param kept the other fields that have memory, by their variables
 */
record Unpacking(List<Statement.Load> loads, List<Statement> frees, Map<String, CLayout> kept) {
    /** The reads of a block with which an arm starts. A counted block keeps these contents for as long as its name. */
    static List<Statement.Load> reads(Term block, List<Statement> arm) {
        return arm.stream()
                .takeWhile(statement ->
                        statement instanceof Statement.Load load && load.base().equals(block))
                .map(Statement.Load.class::cast)
                .toList();
    }

    /** Looks at what follows an unshare. {@code reads} are those from before it. */
    static Optional<Unpacking> of(
            Statement.Unshare unshare,
            List<Statement.Load> reads,
            Collection<Statement> rest,
            CLayouts layouts,
            CopiesAndFrees derived) {
        Term block = new Term.Var(unshare.name());
        List<Statement.Load> loads = new ArrayList<>();
        for (Statement statement : rest) {
            if (statement instanceof Statement.Load load && load.base().equals(block)) {
                loads.add(load);
            } else if (statement instanceof Statement.Free free && free.base().equals(block)) {
                Unpacking unpacking = new Unpacking(loads, new ArrayList<>(List.of(free)), new LinkedHashMap<>());
                layouts.block(unshare.shape()).fields().forEach(field -> unpacking.keep(field, block, reads, layouts));
                unpacking.takeDrops(rest, derived);
                return Optional.of(unpacking).filter(it -> it.canCopy(derived));
            } else if (mayUse(statement, block)) {
                break;
            }
        }
        return Optional.empty();
    }

    /** Uncounted memory moves, so a field that has some is read again, unless it is known to be empty. */
    private void keep(Slot.Field field, Term block, List<Statement.Load> reads, CLayouts layouts) {
        field.nested()
                .map(it -> layouts.get(it.layout()))
                .filter(CLayout::ownsMemory)
                .ifPresent(inner -> {
                    Optional<Statement.Load> load = Stream.concat(
                                    loads.stream(), inner.isCounted() ? reads.stream() : Stream.empty())
                            .filter(each -> each.offset() == field.cell())
                            .findFirst();
                    if (load.isEmpty() && inner.isCounted()) {
                        load = Optional.of(new Statement.Load(
                                block.variable().orElseThrow() + "." + field.name(), block, field.cell()));
                        loads.add(load.get());
                    }
                    load.ifPresent(it -> kept.put(it.name(), inner));
                });
    }

    /** A field's free moves up only past statements that cannot read what it frees. */
    private void takeDrops(Collection<Statement> rest, CopiesAndFrees derived) {
        for (Statement statement : rest) {
            if (statement instanceof Statement.Call call && derived.isFree(call.callee())) {
                call.arguments().get(0).variable().map(kept::remove).ifPresent(dropped -> frees.add(call));
            } else if (!(statement instanceof Statement.Free
                    || statement instanceof Statement.Unshare
                    || loads.contains(statement))) {
                return;
            }
        }
    }

    /** Whether each uncounted field that is kept has a copy without links, and just one variable to take that. */
    private boolean canCopy(CopiesAndFrees derived) {
        return kept.values().stream()
                        .allMatch(each ->
                                each.isCounted() || derived.copy(each.name()).isPresent())
                && loads.stream().map(Statement.Load::offset).distinct().count() == loads.size();
    }

    /** Whether one of the frees moves ahead of a statement that reads or changes memory, as no {@code silent} one does. */
    boolean overtakes(Collection<Statement> rest, Predicate<Statement> silent) {
        int done = 0;
        for (Statement statement : rest) {
            if (done == frees.size()) {
                break;
            } else if (statement.equals(frees.get(done))) {
                done++;
            } else if (!(statement instanceof Statement.Let
                    || statement instanceof Statement.Unshare
                    || loads.contains(statement)
                    || silent.test(statement))) {
                return true;
            }
        }
        return false;
    }

    /** Whether a statement mentions a pointer, or has branches that might. */
    static boolean mayUse(Statement statement, Term pointer) {
        List<Term> terms;
        if (statement instanceof Statement.Let let) {
            terms = List.of(let.value());
        } else if (statement instanceof Statement.Load load) {
            terms = List.of(load.base());
        } else if (statement instanceof Statement.Store store) {
            terms = List.of(store.base(), store.value());
        } else if (statement instanceof Statement.Fit fit) {
            terms = List.of(fit.test().value());
        } else if (statement instanceof Statement.Reshape reshape) {
            terms = List.of(reshape.base());
        } else if (statement instanceof Statement.Unshare unshare) {
            terms = List.of(unshare.base());
        } else if (statement instanceof Statement.Free free) {
            terms = List.of(free.base());
        } else if (statement instanceof Statement.Call call) {
            terms = call.arguments();
        } else {
            return !(statement instanceof Statement.Alloc
                    || statement instanceof Statement.AllocTemp
                    || statement instanceof Statement.FreeTemp);
        }
        return !Collections.disjoint(Terms.variables(terms), Terms.variables(pointer));
    }
}
