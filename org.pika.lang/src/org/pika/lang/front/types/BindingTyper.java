package org.pika.lang.front.types;

import java.util.Collections;
import java.util.List;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.types.InferenceState.Wanted;
import org.pika.lang.front.types.SourceType.Basic;
import org.pika.lang.front.types.SourceType.Hole;
import org.pika.lang.pika.Arm;
import org.pika.lang.pika.Binding;
import org.pika.lang.pika.Case;
import org.pika.lang.pika.Guard;
import org.pika.lang.pika.Lambda;
import org.pika.lang.pika.PatternSyntax;
import org.pika.lang.pika.Variable;

/** Checks what binds variables inside an expression: a {@code let}, a local function, a lambda and a {@code case}. */
record BindingTyper(InferenceState constraints, PatternTyper patterns, ExpressionTyper expressions) {
    void binding(Binding binding) {
        if (Syntax.isLocalFunction(binding)) {
            List<SourceType> parameters = holesFor(binding.getParameters());
            SourceType result = new Hole();
            String name = "`" + binding.getVariable().getName() + "`";
            constraints.record(binding.getVariable(), SourceType.function(parameters, result));
            if (!patterns.reportMisgrouping(binding.getParameters())) {
                parameters(binding.getParameters(), parameters, name);
            } else {
                constraints.record(binding.getVariable(), Basic.UNKNOWN);
            }
            expressions.check(binding.getValue(), Wanted.as(result, "as the result of " + name));
        } else {
            bind(
                    Syntax.bound(binding),
                    Wanted.as(expressions.infer(binding.getValue()), "like the value of this `let`"));
        }
    }

    void lambda(Lambda lambda, Wanted wanted) {
        List<PatternSyntax> written = Syntax.parameters(lambda);
        List<SourceType> unknown = Collections.nCopies(written.size(), Basic.UNKNOWN);
        boolean hopeless = wanted.type().known() == Basic.UNKNOWN;
        List<SourceType> parameters = hopeless ? unknown : holesFor(written);
        SourceType result = new Hole();
        if (patterns.reportMisgrouping(lambda.getPatterns())
                || !constraints.require(lambda, SourceType.function(parameters, result), wanted)) {
            parameters = unknown;
            result = new Hole();
        }
        parameters(written, parameters, "this lambda");
        expressions.check(lambda.getBody(), Wanted.as(result, "as the result of this lambda"));
    }

    void match(Case match, Wanted wanted) {
        SourceType type = expressions.infer(match.getSubject());
        Wanted subject =
                Wanted.as(type == Basic.UNKNOWN ? new Hole() : type, "like the value that this `case` looks at");
        for (Arm arm : match.getArms()) {
            constraints.judge(arm, () -> patterns.check(arm.getPattern(), subject));
            expressions.check(arm.getBody(), wanted);
            guards(arm.getGuards(), wanted);
        }
    }

    void guards(List<Guard> guards, Wanted result) {
        for (Guard guard : guards) {
            constraints.judge(
                    guard, () -> expressions.check(guard.getCondition(), Wanted.as(Basic.BOOL, "as a guard")));
            expressions.check(guard.getBody(), result);
        }
    }

    private void parameters(List<PatternSyntax> written, List<SourceType> types, String function) {
        for (int i = 0; i < written.size(); i++) {
            bind(written.get(i), Wanted.as(types.get(i), "as parameter " + (i + 1) + " of " + function));
        }
    }

    private void bind(PatternSyntax pattern, Wanted wanted) {
        if (pattern instanceof Variable) {
            constraints.record(pattern, wanted.type());
        } else {
            constraints.judge(pattern, () -> patterns.check(pattern, wanted));
        }
    }

    private static List<SourceType> holesFor(List<PatternSyntax> patterns) {
        return patterns.stream().<SourceType>map(pattern -> new Hole()).toList();
    }
}
