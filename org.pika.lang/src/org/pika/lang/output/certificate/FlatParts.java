package org.pika.lang.output.certificate;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Origin;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flatten.Branching;
import org.pika.lang.middle.specialise.Provenance;

/** Which expressions of the source became functions and parts. Only hints rest on this, so it is not trusted. */
final class FlatParts {
    private final FlatProgram meaning;
    private final Provenance provenance;

    /** Where each part is called from. */
    final Map<String, Position> places = new LinkedHashMap<>();

    private final Set<Position> returned = new HashSet<>();
    private final Set<Position> guards = new HashSet<>();

    FlatParts(FlatProgram meaning, Provenance provenance) {
        this.meaning = meaning;
        this.provenance = provenance;
        for (Routine routine : meaning.routines().values()) {
            for (Body node : routine.body().nodes()) {
                if (node instanceof Body.Let let
                        && let.operation() instanceof Operation.Call call
                        && isPart(call.callee())) {
                    places.put(call.callee(), call.position());
                    if (let.isReturned()) {
                        returned.add(call.position());
                    } else if (let.variable().name().equals(Branching.SHARED_GUARD)) {
                        guards.add(call.position());
                    }
                }
            }
        }
    }

    boolean isPart(String routine) {
        return meaning.routines().containsKey(routine)
                && meaning.routines().get(routine).origin().kind() == Origin.Kind.PART;
    }

    Optional<String> lifted(Expr expr) {
        return Optional.ofNullable(provenance.lifted().get(expr));
    }

    /** The place of a choice in the middle of an expression, unless it needs no branch. */
    Optional<Position> ofChoice(Expr choice) {
        Expr form = firstOrder(choice);
        // A function has no patterns, so a first arm without a guard leaves no `case` behind.
        boolean branches = choice instanceof Expr.Case match && match.subject().type() instanceof Type.Arrow
                ? !match.arms().get(0).bodies().get(0).alwaysApplies()
                : Branching.branches(form, meaning.source());
        return branches ? Optional.of(choice.position()) : Optional.empty();
    }

    /** The place of a guard, if several paths of a match share it. */
    Optional<Position> ofGuard(Expr guard) {
        Expr form = firstOrder(guard);
        return Optional.of(form.position()).filter(place -> guards.contains(place) && !Branching.isRepeatable(form));
    }

    /** Such a part also tests the width of a narrow result. */
    boolean isReturned(Position place) {
        return returned.contains(place);
    }

    private Expr firstOrder(Expr expr) {
        return provenance.rewritten().getOrDefault(expr, expr);
    }
}
