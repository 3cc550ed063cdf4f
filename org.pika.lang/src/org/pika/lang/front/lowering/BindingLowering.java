package org.pika.lang.front.lowering;

import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Function;
import org.pika.lang.core.Pattern;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.pika.Binding;
import org.pika.lang.pika.Case;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.Expression;
import org.pika.lang.pika.Guard;
import org.pika.lang.pika.Lambda;
import org.pika.lang.pika.Let;
import org.pika.lang.pika.PatternSyntax;
import org.pika.lang.pika.Variable;

/** Lowers what binds variables. A pattern that stands where a variable could becomes a {@code case} with one arm. */
record BindingLowering(ExpressionLowering expressions) {
    Function.Equation equation(Equation equation) {
        PatternLowering patterns = new PatternLowering(expressions);
        List<Pattern> lowered = patterns.lower(equation.getPatterns());
        return new Function.Equation(
                lowered, patterns.guarding(bodies(equation.getBody(), equation.getGuards())), Places.of(equation));
    }

    Expr match(Case match, Type type, Position at) {
        List<Expr.Arm> arms = match.getArms().stream()
                .map(arm -> arm(arm.getPattern(), bodies(arm.getBody(), arm.getGuards())))
                .toList();
        return new Expr.Case(expressions.lower(match.getSubject()), arms, type, at);
    }

    Expr lambda(Lambda lambda, Type.Arrow type, Position at) {
        return function(Optional.empty(), Syntax.parameters(lambda), lambda.getBody(), type, at);
    }

    Expr lets(Let let, Type type) {
        Expr result = expressions.lower(let.getBody());
        for (Binding binding : Lists.reverse(let.getBindings())) {
            Variable variable = binding.getVariable();
            result = variable == null
                    ? matching(binding.getPattern(), value(binding), result)
                    : new Expr.Let(variable.getName(), value(binding), result, type, Places.of(variable));
        }
        return result;
    }

    private Expr value(Binding binding) {
        if (!Syntax.isLocalFunction(binding)) {
            return expressions.lower(binding.getValue());
        }
        Variable name = binding.getVariable();
        Type.Arrow type = (Type.Arrow) expressions.typeOf(name);
        return function(
                Optional.of(name.getName()), binding.getParameters(), binding.getValue(), type, Places.of(name));
    }

    private Expr function(
            Optional<String> name, List<PatternSyntax> parameters, Expression body, Type.Arrow type, Position at) {
        Deque<String> names = new ArrayDeque<>();
        Expr result = expressions.lower(body);
        for (int i = parameters.size() - 1; i >= 0; i--) {
            PatternSyntax parameter = parameters.get(i);
            if (Syntax.ungroup(parameter) instanceof Variable variable) {
                names.push(variable.getName());
            } else {
                Expr.Local whole = Expr.Local.madeUp("", type.parameters().get(i), Places.of(parameter));
                names.push(whole.name());
                result = matching(parameter, whole, result);
            }
        }
        return new Expr.Lambda(name, List.copyOf(names), result, type, at);
    }

    private Expr matching(PatternSyntax pattern, Expr subject, Expr body) {
        return new Expr.Case(
                subject,
                List.of(arm(pattern, List.of(Function.Guarded.always(body)))),
                body.type(),
                Places.of(pattern));
    }

    private Expr.Arm arm(PatternSyntax pattern, List<Function.Guarded> bodies) {
        PatternLowering patterns = new PatternLowering(expressions);
        return new Expr.Arm(patterns.lower(pattern), patterns.guarding(bodies));
    }

    private List<Function.Guarded> bodies(Expression unguarded, List<Guard> guards) {
        if (unguarded != null) {
            return List.of(Function.Guarded.always(expressions.lower(unguarded)));
        }
        return guards.stream()
                .map(guard -> new Function.Guarded(
                        expressions.lower(guard.getCondition()), expressions.lower(guard.getBody())))
                .toList();
    }
}
