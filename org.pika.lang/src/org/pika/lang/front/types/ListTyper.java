package org.pika.lang.front.types;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.errors.TypeProblem;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.front.scoping.ListConstructors;
import org.pika.lang.front.types.InferenceState.Wanted;
import org.pika.lang.front.types.SourceType.Basic;

/** Types list brackets, in expressions and in patterns alike. */
final class ListTyper {
    private ListTyper() {}

    /** Gives the brackets their type, and says what is wanted of each item. */
    static Wanted items(InferenceState constraints, EObject brackets, Wanted wanted) {
        List<SourceType> cons = ListConstructors.at(brackets)
                .map(found -> constraints.instantiate(brackets, found.cons()).positions())
                .orElse(List.of());
        SourceType item = Basic.UNKNOWN;
        if (cons.size() == 3 && constraints.expect(brackets, cons.get(1), Wanted.as(cons.get(2), "as a list"))) {
            item = constraints.require(brackets, cons.get(2), wanted) ? cons.get(0) : item;
        } else {
            constraints.require(brackets, Basic.UNKNOWN, wanted);
            Damage damage = Damage.of(constraints.file());
            boolean excused = cons.size() == 1
                    || damage.mayDeclare(ListConstructors.CONS)
                    || damage.mayDeclare(ListConstructors.NIL);
            if (!excused) {
                constraints.report(new TypeProblem.NoListConstructors(Places.of(brackets)));
            }
        }
        return Wanted.as(item, "as an item of this list");
    }
}
