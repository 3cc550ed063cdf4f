package org.pika.lang.middle.ownership;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.pika.lang.core.Layout;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.ownership.Operand;
import org.pika.lang.ownership.Step;
import org.pika.lang.ownership.Target;
import org.pika.synth.ssl.Storage;

/**
 * Makes an opened counted block the procedure's alone. If others hold it, it is copied with the uncounted memory below
 * it, so from here on all those pointers go by new names.
 */
final class Unsharing {
    private final LayoutTable layouts;
    private final PathState path;
    private final Map<Value, Value.Use> moves = new LinkedHashMap<>();
    private final Set<Variable> moved = new LinkedHashSet<>();

    private Unsharing(LayoutTable layouts, PathState path) {
        this.layouts = layouts;
        this.path = path;
    }

    static void unshare(ProcedureTable procedures, PathState path, Variable block, Consumer<Variable> rebuild) {
        Layout layout = procedures.layouts().of(block);
        // The C makes its own block by copying one level of the shared one, and then lets go of that.
        procedures.copy(layout);
        procedures.free(layout);
        Unsharing unsharing = new Unsharing(procedures.layouts(), path);
        unsharing.collect(block);
        path.add(new Step.Unshare(List.copyOf(unsharing.moves.keySet()), List.copyOf(unsharing.moves.values())));
        unsharing.moved.forEach(unsharing::rename);
        if (unsharing.moved.size() > 1) {
            unsharing.mendShells(rebuild);
        }
    }

    private void collect(Variable variable) {
        Held.Present held = (Held.Present) path.held(variable);
        moved.add(variable);
        moves.put(held.word(), path.name(variable));
        for (Variable field : Value.dataIn(held.contents())) {
            if (!(path.held(field) instanceof Held.Word) && !layouts.of(field).isShared()) {
                collect(field);
            }
        }
    }

    private void rename(Variable variable) {
        Held held = path.held(variable);
        if (held instanceof Held.Opened it) {
            path.hold(
                    variable,
                    new Held.Opened(moves.get(it.word()), it.ghost(), renamed(it.links()), it.block(), it.contents()));
        } else if (held instanceof Held.Owned it) {
            path.hold(variable, new Held.Owned(moves.get(it.word()), it.ghost(), renamed(it.links())));
        }
    }

    private List<Value> renamed(List<Value> links) {
        return links.stream()
                .map(link -> moves.containsKey(link) ? moves.get(link) : link)
                .toList();
    }

    /** A block that was built only to be read may point at what has moved. An inline one is built anew, and so moves too. */
    private void mendShells(Consumer<Variable> rebuild) {
        for (Variable holder : path.variables()) {
            if (!moved.contains(holder) && path.held(holder) instanceof Held.Opened shell) {
                if (layouts.of(holder).representation().storage() == Storage.INLINE
                        && !Collections.disjoint(Value.dataIn(shell.contents()), moved)) {
                    rebuild.accept(holder);
                    moved.add(holder);
                    continue;
                }
                for (int i = 0; i < shell.contents().size(); i++) {
                    if (shell.contents().get(i) instanceof Value.Use field && moved.contains(field.variable())) {
                        Target cell = new Target.Cell(
                                shell.word(), shell.block().fields().get(i).cell());
                        path.store(cell, ((Held.Present) path.held(field.variable())).as(Operand.Transfer.BORROW));
                    }
                }
            }
        }
    }
}
