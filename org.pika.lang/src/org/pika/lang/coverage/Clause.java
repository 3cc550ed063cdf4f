package org.pika.lang.coverage;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.pika.Arm;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.Guard;
import org.pika.lang.pika.PatternSyntax;

/** An equation or an arm. Without guards, it applies whenever its patterns match. */
public record Clause(EObject source, List<PatternSyntax> patterns, List<Guard> guards) {
    /** Guards that cannot be {@code trusted} are taken to hold. */
    public static Clause of(Equation equation, boolean trusted) {
        return new Clause(equation, equation.getPatterns(), trusted ? equation.getGuards() : List.of());
    }

    public static Clause of(Arm arm) {
        return new Clause(arm, List.of(arm.getPattern()), List.of());
    }
}
