package org.pika.lang.front.types;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.scoping.Namespaces;
import org.pika.lang.front.types.SourceType.Arrow;
import org.pika.lang.front.types.SourceType.Basic;
import org.pika.lang.pika.Application;
import org.pika.lang.pika.ConstructorReference;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.Expression;
import org.pika.lang.pika.Group;
import org.pika.lang.pika.IntLiteral;
import org.pika.lang.pika.Lambda;
import org.pika.lang.pika.Operation;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.Tuple;
import org.pika.synth.ssl.ScalarKind;

/** The likely cause of two types that do not agree. */
public final class MismatchAdvice {
    private MismatchAdvice() {}

    /** What to do, or empty. */
    static String of(EObject element, SourceType wanted, SourceType found) {
        for (SourceType type : List.of(wanted, found)) {
            if (type instanceof SourceType.Rigid variable && !(found instanceof Arrow)) {
                return forVariable(element, variable.name())
                        .orElse("the signature lets each caller choose `" + variable.name()
                                + "`, so it fits no other type");
            }
        }
        if (wanted instanceof SourceType.Data one
                && found instanceof SourceType.Data other
                && one.declaration() != other.declaration()
                && one.declaration().getName().equals(other.declaration().getName())) {
            return "these are two types: the `" + one.declaration().getName() + "` of "
                    + Places.ofName(one.declaration()).fileAndLine() + " is expected, and this is that of "
                    + Places.ofName(other.declaration()).fileAndLine();
        }
        if (!(element instanceof Expression)) {
            return "";
        }
        if (element instanceof Tuple
                && !(wanted instanceof SourceType.Tuple)
                && element.eContainer().eContainingFeature() == Literals.APPLICATION__ARGUMENTS) {
            return "a comma makes a tuple; arguments have only spaces between them, as in `f a b`";
        }
        if (isPatternAsGuard(element)) {
            return "`|` starts a guard, and there are no or-patterns: give each pattern its own equation";
        }
        if (found instanceof Arrow && isBeforeMinus(element)) {
            return "a negative argument needs parentheses, as in `f (-1)`";
        }
        if (found instanceof Arrow && element instanceof Application && element.eContainer() instanceof Operation) {
            return "an argument is missing here; one that holds an operator needs parentheses, as in `f (n + 1) xs`";
        }
        int missing = found.arity() - wanted.arity();
        if (missing > 0 && !(element instanceof Lambda)) {
            return "this is a function that still needs " + missing + (missing == 1 ? " argument" : " arguments");
        }
        if (missing < 0 && element.eContainer() instanceof Equation) {
            return "the equation has fewer patterns than the signature has parameters; is one missing?";
        }
        if (wanted == Basic.FLOAT
                && found == Basic.INT
                && element instanceof IntLiteral literal
                && literal.getDigits().matches("[0-9_]+")) {
            return "a `Float` literal has a point: write `" + literal.getDigits() + ".0`";
        }
        if (wanted == Basic.FLOAT && found == Basic.INT || wanted == Basic.INT && found == Basic.FLOAT) {
            return "nothing converts by itself: `std/float` has `fromInt` and `truncate`";
        }
        if (wanted == Basic.BOOL && found == Basic.INT) {
            return "an `Int` is not a condition: compare it, as in `n != 0`";
        }
        return wanted == Basic.INT && found == Basic.BOOL && element.eContainer() instanceof Operation
                ? "to count a `Bool`, write `if b then 1 else 0`"
                : "";
    }

    /** What to do if a type variable is the name of a type in lower case. */
    public static Optional<String> forVariable(EObject user, String variable) {
        return Stream.concat(
                        Stream.of(ScalarKind.pikaNames()),
                        Namespaces.of(PikaResource.of(user)).types().keySet().stream())
                .filter(name -> name.length() > 1 && name.equalsIgnoreCase(variable))
                .findFirst()
                .map(name -> "a name in lower case is a type variable; did you mean `" + name + "`?");
    }

    /** The {@code B} of {@code f A | B := ...}. */
    private static boolean isPatternAsGuard(EObject element) {
        EObject head = element instanceof Application call ? call.getFunction() : element;
        EObject whole = element.eContainer() instanceof Group ? element.eContainer() : element;
        return whole.eContainingFeature() == Literals.GUARD__CONDITION
                && (head instanceof ConstructorReference || head instanceof IntLiteral);
    }

    private static boolean isBeforeMinus(EObject operand) {
        if (!(operand.eContainer() instanceof Operation operation)) {
            return false;
        }
        int index = operation.getOperands().indexOf(operand);
        return index < operation.getOperators().size()
                && operation.getOperators().get(index).equals("-");
    }
}
