package org.pika.lang.front.coverage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.front.types.TypeComputer;
import org.pika.lang.pika.BoolLiteral;
import org.pika.lang.pika.Expression;
import org.pika.lang.pika.Group;
import org.pika.lang.pika.IntLiteral;
import org.pika.lang.pika.Negation;
import org.pika.lang.pika.Not;
import org.pika.lang.pika.Operation;
import org.pika.lang.pika.PatternSyntax;
import org.pika.lang.pika.Reference;
import org.pika.lang.pika.Variable;
import org.pika.synth.ssl.Operator;

/**
 * Reads guards as {@link GuardFormula}s. Pika is pure, so two expressions that are written alike are one unknown. A variable
 * goes by its place in the patterns, so that the guards of different equations can complete each other.
 */
final class GuardReader {
    private final Map<Variable, String> paths = new HashMap<>();

    private GuardReader() {}

    static List<GuardFormula> conditions(MatchClause clause) {
        if (clause.guards().isEmpty()) {
            return List.of(GuardFormula.TRUE);
        }
        GuardReader reader = new GuardReader();
        reader.name("", PatternShape.of(clause.patterns()));
        return clause.guards().stream()
                .map(guard -> reader.read(guard.getCondition()))
                .toList();
    }

    /** The name of a parameter, or of a field of what {@code parent} names. */
    static String path(String parent, int index) {
        return parent + "#" + index;
    }

    private void name(String parent, List<PatternShape> patterns) {
        for (int i = 0; i < patterns.size(); i++) {
            String path = path(parent, i);
            patterns.get(i).names().forEach(variable -> paths.put(variable, path));
            name(path, patterns.get(i).fields());
        }
    }

    private GuardFormula read(Expression written) {
        Expression guard = Syntax.ungroup(written);
        if (guard instanceof BoolLiteral literal) {
            return GuardFormula.of(Syntax.isTrue(literal.getText()));
        }
        if (guard instanceof Not not) {
            return read(not.getOperand()).negated();
        }
        if (!(guard instanceof Operation operation)) {
            return GuardFormula.test(key(guard), Ordering.UNEQUAL, 0);
        }
        Operator operator = Syntax.operator(operation.getOperators().get(0));
        List<Expression> operands = operation.getOperands();
        if (!Syntax.isComparison(operation)) {
            return new GuardFormula.Junction(
                    operator == Operator.AND, operands.stream().map(this::read).toList());
        }
        Expression left = Syntax.ungroup(operands.get(0));
        Expression right = Syntax.ungroup(operands.get(1));
        GuardFormula ifOrdered = comparison(left, Ordering.of(operator), right);
        if (new TypeComputer().typing(PikaResource.of(left)).of(left).known() != SourceType.Basic.FLOAT) {
            return ifOrdered;
        }
        // Of a NaN, only `!=` holds.
        GuardFormula ordered =
                GuardFormula.test("no NaN in " + new TreeSet<>(List.of(key(left), key(right))), Ordering.UNEQUAL, 0);
        boolean needsOrder = operator != Operator.NOT_EQUAL;
        return new GuardFormula.Junction(needsOrder, List.of(needsOrder ? ordered : ordered.negated(), ifOrdered));
    }

    private GuardFormula comparison(Expression left, Ordering ordering, Expression right) {
        if (right instanceof BoolLiteral literal) {
            long bound = Syntax.isTrue(literal.getText()) ? 1 : 0;
            boolean ifTrue = ordering.holds(1, bound);
            if (ifTrue == ordering.holds(0, bound)) {
                return GuardFormula.of(ifTrue);
            }
            return ifTrue ? read(left) : read(left).negated();
        }
        if (literal(right).isPresent()) {
            long bound = literal(right).getAsLong();
            return literal(left).isPresent()
                    ? GuardFormula.of(ordering.holds(literal(left).getAsLong(), bound))
                    : GuardFormula.test(key(left), ordering, bound);
        }
        if (literal(left).isPresent()
                || left instanceof BoolLiteral
                || key(left).compareTo(key(right)) > 0) {
            return comparison(right, ordering.mirrored(), left);
        }
        return GuardFormula.test("order of " + key(left) + " and " + key(right), ordering, 0);
    }

    private static OptionalLong literal(Expression expression) {
        if (expression instanceof Negation negation
                && Syntax.ungroup(negation.getOperand()) instanceof IntLiteral literal) {
            return OptionalLong.of(-Syntax.value(literal).orElseThrow());
        }
        return expression instanceof IntLiteral literal ? Syntax.value(literal) : OptionalLong.empty();
    }

    /** A text that two expressions share only if they are the same but for parentheses and the patterns' names. */
    private String key(EObject element) {
        if (element instanceof Group group) {
            return key(group.getInner());
        }
        if (element instanceof Reference reference && paths.containsKey(reference.getValue())) {
            return paths.get(reference.getValue());
        }
        if (element.eContents().isEmpty() || element instanceof PatternSyntax) {
            return Places.text(element);
        }
        String words = element.eClass().getEAllAttributes().stream()
                .map(element::eGet)
                .toList()
                .toString();
        StringJoiner parts = new StringJoiner(" ", element.eClass().getName() + words + "(", ")");
        element.eContents().forEach(child -> parts.add(key(child)));
        return parts.toString();
    }
}
