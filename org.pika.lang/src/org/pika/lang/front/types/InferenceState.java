package org.pika.lang.front.types;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.errors.Problem;
import org.pika.lang.errors.TypeProblem;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.pika.ConstructorDeclaration;

/** What inference has learnt of one declaration so far. */
final class InferenceState {
    private final Typing typing;
    private final List<EObject> typed = new ArrayList<>();
    private final List<Runnable> deferred = new ArrayList<>();
    private final Set<Integer> faultyLines = new HashSet<>();
    private EObject declaration;
    private EObject current;
    private int faults;

    /** The type that a place needs, and the place in words, such as "as a guard". */
    record Wanted(SourceType type, Supplier<String> role) {
        static Wanted anything() {
            return new Wanted(new SourceType.Hole(), () -> "like the other branches");
        }

        static Wanted as(SourceType type, String role) {
            return new Wanted(type, () -> role);
        }
    }

    InferenceState(Typing typing) {
        this.typing = typing;
    }

    SourceType typeOf(EObject element) {
        return typing.of(element);
    }

    void record(EObject element, SourceType type) {
        typing.types.put(element, type);
        typed.add(element);
    }

    /** A misplaced parenthesis upsets several types at once, so only the first problem of a line is news. */
    void report(Problem problem) {
        faults++;
        if (faultyLines.add(problem.position().line())) {
            typing.problems.put(declaration, problem);
        }
    }

    boolean isNewWrongArity(ConstructorDeclaration constructor, int given) {
        return !Damage.isBroken(declaration) && typing.wrongArities.add(new Typing.Arity(constructor, given));
    }

    /** Notes that a mistake, reported here or elsewhere, leaves something unchecked. */
    void doubt() {
        faults++;
    }

    /** Runs the check of a clause's patterns or of a guard's condition, and notes whether it met no mistake. */
    void judge(EObject clause, Runnable check) {
        int before = faults;
        check.run();
        if (faults == before) {
            typing.sound.add(clause);
        }
    }

    /** Gives an element the type that it was found to have, and reports if that is not the wanted one. */
    boolean require(EObject element, SourceType found, Wanted wanted) {
        current = element;
        record(element, found);
        if (found == SourceType.Basic.UNKNOWN || wanted.type().known() == SourceType.Basic.UNKNOWN) {
            doubt();
        }
        if (Unifier.unify(wanted.type(), found)) {
            return true;
        }
        Unifier.requireBounded(found);
        Unifier.requireBounded(wanted.type());
        report(new TypeProblem.TypeMismatch(
                Places.of(element),
                wanted.type().show(),
                wanted.role().get(),
                found.show(),
                MismatchAdvice.of(element, wanted.type().known(), found.known())));
        return false;
    }

    /** Runs a check once the whole declaration has been seen, and its types are all that they will be. */
    void atTheEnd(Runnable check) {
        deferred.add(check);
    }

    void solve(EObject whole, Runnable inference) {
        declaration = whole;
        current = whole;
        try {
            inference.run();
            for (EObject element : typed) {
                current = element;
                Unifier.requireBounded(typing.of(element));
            }
            deferred.forEach(Runnable::run);
        } catch (Unifier.Unbounded unbounded) {
            report(new TypeProblem.UnboundedType(Places.of(current)));
            typed.forEach(typing.types::remove);
        }
    }
}
