package org.pika.tests.soundness;

import static org.pika.tests.soundness.Evaluator.TRAP;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.pika.AsPattern;
import org.pika.lang.pika.BoolPattern;
import org.pika.lang.pika.Constant;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.ConstructorPattern;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.GroupPattern;
import org.pika.lang.pika.ListPattern;
import org.pika.lang.pika.PatternSyntax;
import org.pika.lang.pika.StringPattern;
import org.pika.lang.pika.TuplePattern;
import org.pika.lang.pika.Variable;

/** Matches for the {@link Evaluator}, from left to right. The outcome is true, false or a trap. */
record Patterns(Map<EObject, Object> scope) {
    Object match(List<? extends PatternSyntax> patterns, List<Object> values) {
        Object fits = true;
        for (int i = 0; i < patterns.size() && fits.equals(true); i++) {
            fits = match(patterns.get(i), values.get(i));
        }
        return fits;
    }

    Object match(PatternSyntax pattern, Object value) {
        if (pattern instanceof Variable) {
            scope.put(pattern, value);
            return true;
        } else if (pattern instanceof GroupPattern group) {
            return match(group.getInner(), value);
        } else if (pattern instanceof AsPattern named) {
            scope.put(named.getVariable(), value);
            return match(named.getPattern(), value);
        } else if (pattern instanceof TuplePattern tuple) {
            return fields(tuple.getParts(), value);
        } else if (pattern instanceof ConstructorPattern construct) {
            List<ConstructorDeclaration> all =
                    ((DataDeclaration) construct.getConstructor().eContainer()).getConstructors();
            Object fits = all.size() == 1
                    ? (Object) true
                    : value == TRAP ? TRAP : ((Node) value).rank() == all.indexOf(construct.getConstructor());
            return fits.equals(true) ? fields(construct.getFields(), value) : fits;
        } else if (pattern instanceof ListPattern list) {
            return items(list.getItems(), value);
        } else if (pattern instanceof Constant literal) {
            return Operators.equal(value, (literal.isNegative() ? -1 : 1) * Literals.number(literal.getDigits()));
        }
        return Operators.equal(
                value,
                pattern instanceof BoolPattern literal
                        ? Literals.truth(literal.getText())
                        : Literals.string(((StringPattern) pattern).getText()));
    }

    /** A constructor without rivals needs no test, so C may skip a trap of which it uses no field. */
    private Object fields(List<PatternSyntax> patterns, Object value) {
        return match(patterns, value == TRAP ? Collections.nCopies(patterns.size(), TRAP) : ((Node) value).fields());
    }

    private Object items(List<PatternSyntax> patterns, Object value) {
        if (value == TRAP) {
            return TRAP;
        }
        List<Object> fields = ((Node) value).fields();
        if (patterns.isEmpty() || fields.isEmpty()) {
            return patterns.isEmpty() && fields.isEmpty();
        }
        Object fits = match(patterns.get(0), fields.get(0));
        return fits.equals(true) ? items(patterns.subList(1, patterns.size()), fields.get(1)) : fits;
    }
}
