package org.pika.synth.c.lowering;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.synth.program.Procedure;
import org.pika.synth.program.Statement;

/** How the C of one procedure differs from it. A certificate checks the revised procedure anew, so none of this is trusted. */
public final class ProcedureRevision {
    private final Procedure original;
    private Optional<Departure> departure = Optional.empty();

    /** The calls that copy an item which C reads in place, each with the item's variable, and the calls that free these. */
    private final Map<Statement, String> loans = new IdentityHashMap<>();

    private final Map<Statement, String> ends = new IdentityHashMap<>();

    /** For an unshare, the later statements that C does at once. */
    private final Map<Statement, List<Statement>> advanced = new IdentityHashMap<>();

    public ProcedureRevision(Procedure original) {
        this.original = original;
    }

    /** Notes what no certificate can follow. */
    public void depart(Departure reason) {
        departure = departure.or(() -> Optional.of(reason));
    }

    void lend(String item, Statement.Call copy, List<Statement.Call> frees) {
        loans.put(copy, item);
        frees.forEach(free -> ends.put(free, item));
    }

    void advance(Statement.Unshare unshare, List<Statement> statements) {
        advanced.put(unshare, statements);
    }

    public Optional<String> itemLentBy(Statement call) {
        return Optional.ofNullable(loans.get(call));
    }

    public Optional<String> itemForgoneBy(Statement call) {
        return Optional.ofNullable(ends.get(call));
    }

    /** The hints of a derivation go by the order of the calls, so a call cannot move past another. */
    public Optional<Departure> departure() {
        return departure.or(() -> Optional.of(Departure.EARLY_FREE)
                .filter(it -> !advanced.isEmpty()
                        && !calls(reordered(original.body())).equals(calls(original.body()))));
    }

    /** With its statements in the order of the C, if it has a loan or that is another order. */
    public Optional<Procedure> revised() {
        return loans.isEmpty() && advanced.isEmpty()
                ? Optional.empty()
                : Optional.of(new Procedure(original.specification(), reordered(original.body())));
    }

    private List<Statement> reordered(List<Statement> body) {
        List<Statement> out = new ArrayList<>();
        Deque<Statement> rest = new ArrayDeque<>(body);
        while (!rest.isEmpty()) {
            Statement statement = rest.pop();
            out.add(Branches.map(statement, this::reordered));
            advanced.getOrDefault(statement, List.of()).stream()
                    .filter(rest::remove)
                    .forEach(out::add);
        }
        return out;
    }

    private static List<Statement.Call> calls(List<Statement> body) {
        return Branches.calls(body).toList();
    }
}
