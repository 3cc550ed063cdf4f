package org.pika.lang.front.coverage;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.pika.Arm;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.Guard;
import org.pika.lang.pika.PatternSyntax;

/** An equation, an arm or a lone pattern. Without guards, it applies whenever its patterns match. */
public record MatchClause(EObject source, List<PatternSyntax> patterns, List<Guard> guards) {
    /** Guards that cannot be {@code trusted} are taken to hold. */
    public static MatchClause of(Equation equation, boolean trusted) {
        return new MatchClause(equation, equation.getPatterns(), trusted ? equation.getGuards() : List.of());
    }

    public static MatchClause of(Arm arm, boolean trusted) {
        return new MatchClause(arm, List.of(arm.getPattern()), trusted ? arm.getGuards() : List.of());
    }

    /** A pattern that stands where a variable could. */
    public static MatchClause of(PatternSyntax pattern) {
        return new MatchClause(pattern, List.of(pattern), List.of());
    }
}
