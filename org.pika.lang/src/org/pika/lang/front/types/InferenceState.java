package org.pika.lang.front.types;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.errors.Problem;
import org.pika.lang.errors.TypeProblem;
import org.pika.lang.errors.Wording;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.Signature;

/** What inference has learnt of one declaration so far. */
final class InferenceState {
    private final Typing typing;
    private final List<EObject> typed = new ArrayList<>();
    private final List<VariableUse> uses = new ArrayList<>();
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

        static Wanted asPart(SourceType type, int index) {
            return new Wanted(type, () -> "as part " + (index + 1) + " of this tuple");
        }

        static Wanted as(SourceType type, String role) {
            return new Wanted(type, () -> role);
        }
    }

    InferenceState(Typing typing) {
        this.typing = typing;
    }

    SourceType typeOf(EObject element) {
        return typing.types.getOrDefault(element, SourceType.Basic.UNKNOWN);
    }

    PikaResource file() {
        return PikaResource.of(declaration);
    }

    /** The type of a function where {@code user} names it, with new unknowns for its variables. */
    SourceType instantiate(EObject user, Signature function) {
        SourceType type = SourceType.of(user, function);
        if (type == SourceType.Basic.UNKNOWN || !Generics.isGeneric(function)) {
            return type;
        }
        List<SourceType> arguments = Generics.holes(function);
        typing.arguments.put(user, arguments);
        use(VariableUse.ofArguments(user, () -> "`" + function.getName() + "`", function, arguments));
        return Generics.at(function, arguments, type);
    }

    /** The same for a constructor, as a function of its fields. */
    SourceType instantiate(EObject user, ConstructorDeclaration constructor) {
        if (!Damage.isReliable(user, constructor)) {
            return SourceType.Basic.UNKNOWN;
        }
        EObject data = constructor.eContainer();
        List<SourceType> arguments = Generics.holes(data);
        use(VariableUse.ofArguments(user, () -> "`" + constructor.getName() + "`", data, arguments));
        return Generics.at(data, arguments, SourceType.of(constructor));
    }

    /** A tuple of new unknowns. */
    SourceType.Tuple tuple(EObject user, int size) {
        List<SourceType> parts =
                Stream.<SourceType>generate(SourceType.Hole::new).limit(size).toList();
        parts.forEach(
                part -> uses.add(new VariableUse(user, () -> "this tuple", part, VariableUse.Restriction.STORED)));
        return new SourceType.Tuple(parts);
    }

    void use(List<VariableUse> more) {
        uses.addAll(more);
    }

    void noteLabelsAt(EObject user) {
        EObject around = user;
        while (around != null && typing.aroundLabels.add(around)) {
            around = around.eContainer();
        }
    }

    /** Gives an element the wanted type before its parts are checked, if it can have that. Nothing is reported. */
    boolean expect(EObject element, SourceType found, Wanted wanted) {
        current = element;
        return unifier(element, found, wanted).attempt(wanted.type(), found);
    }

    private static Unifier unifier(EObject element, SourceType found, Wanted wanted) {
        return new Unifier(
                () -> Wording.excerpt(Places.text(element), Places.of(element)) + " must be `"
                        + wanted.type().show() + "` " + wanted.role().get(),
                () -> Wording.excerpt(Places.text(element), Places.of(element)) + " has type `" + found.show() + "`");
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

    boolean hasFaults() {
        return faults > 0;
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
        if (found.known() == SourceType.Basic.UNKNOWN || wanted.type().known() == SourceType.Basic.UNKNOWN) {
            doubt();
        }
        Unifier unifier = unifier(element, found, wanted);
        if (unifier.attempt(wanted.type(), found)) {
            return true;
        }
        Unifier.requireBounded(found);
        Unifier.requireBounded(wanted.type());
        String advice = MismatchAdvice.of(element, wanted.type().known(), found.known());
        report(new TypeProblem.TypeMismatch(
                Places.of(element),
                wanted.type().show(),
                wanted.role().get(),
                found.show(),
                unifier.blame()
                        .map(why -> "that is because " + why + (advice.isEmpty() ? "" : "; " + advice))
                        .orElse(advice)));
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
            uses.stream().filter(use -> !isOnFaultyLine(use)).forEach(typing.uses::add);
        } catch (Unifier.Unbounded unbounded) {
            report(new TypeProblem.UnboundedType(Places.of(current)));
            typed.forEach(typing.types::remove);
        }
    }

    private boolean isOnFaultyLine(VariableUse use) {
        return !faultyLines.isEmpty()
                && faultyLines.contains(Places.of(use.place()).line());
    }
}
