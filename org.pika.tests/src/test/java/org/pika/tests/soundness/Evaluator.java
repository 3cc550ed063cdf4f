package org.pika.tests.soundness;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.front.resource.Primitive;
import org.pika.lang.front.scoping.ListConstructors;
import org.pika.lang.pika.Address;
import org.pika.lang.pika.Application;
import org.pika.lang.pika.Arm;
import org.pika.lang.pika.ArrowType;
import org.pika.lang.pika.Binding;
import org.pika.lang.pika.BoolLiteral;
import org.pika.lang.pika.Branch;
import org.pika.lang.pika.BuiltinType;
import org.pika.lang.pika.Case;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.ConstructorReference;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.Expression;
import org.pika.lang.pika.FloatLiteral;
import org.pika.lang.pika.GenerateDirective;
import org.pika.lang.pika.Group;
import org.pika.lang.pika.Guard;
import org.pika.lang.pika.If;
import org.pika.lang.pika.Instance;
import org.pika.lang.pika.Instantiate;
import org.pika.lang.pika.IntLiteral;
import org.pika.lang.pika.Label;
import org.pika.lang.pika.Lambda;
import org.pika.lang.pika.Let;
import org.pika.lang.pika.ListLiteral;
import org.pika.lang.pika.Lower;
import org.pika.lang.pika.Model;
import org.pika.lang.pika.NamedType;
import org.pika.lang.pika.Negation;
import org.pika.lang.pika.Not;
import org.pika.lang.pika.Operation;
import org.pika.lang.pika.PatternSyntax;
import org.pika.lang.pika.RecordBraces;
import org.pika.lang.pika.Reference;
import org.pika.lang.pika.Selection;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.StringLiteral;
import org.pika.lang.pika.Tuple;
import org.pika.lang.pika.TypeSyntax;

/**
 * The meaning of a program, read straight off its syntax tree. It knows nothing of types or the core, and of
 * layouts only the widths that are written for an {@code Int}.
 *
 * <p>A value is a {@link Long}, a {@link Double}, a {@link Boolean}, a {@link Node} or a {@link Curried} function. A trap is the value
 * {@link #TRAP}, which spreads to whatever inspects it: C must trap if it reaches the result, and may if it does not.
 */
final class Evaluator {
    static final Object TRAP = new Object();

    private static final int MOST_STEPS = 12_000;
    private static final int MOST_NODES = 2_000;

    interface Curried {
        Object apply(Object argument);
    }

    /** The evaluation takes too long, or builds too much, to be worth running in C. */
    static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final BiFunction<String, List<Object>, Object> foreign;
    private final Map<Signature, List<Equation>> equations = new HashMap<>();
    private int steps;
    private boolean hasTrapped;

    Evaluator(BiFunction<String, List<Object>, Object> foreign) {
        this.foreign = foreign;
    }

    boolean hasTrapped() {
        return hasTrapped;
    }

    Object call(GenerateDirective export, List<Object> arguments) {
        Object function = global(export.getFunction());
        return apply(export.getInstance() == null ? function : instance(export.getInstance(), function), arguments);
    }

    static Object curry(int arity, Function<List<Object>, Object> body) {
        return arity == 0
                ? body.apply(List.of())
                : (Curried) first -> curry(arity - 1, rest -> {
                    List<Object> all = new ArrayList<>(List.of(first));
                    all.addAll(rest);
                    return body.apply(all);
                });
    }

    static Object apply(Object function, List<Object> arguments) {
        Object result = function;
        for (Object argument : arguments) {
            result = result == TRAP ? TRAP : ((Curried) result).apply(argument);
        }
        return result;
    }

    private Object trap() {
        hasTrapped = true;
        return TRAP;
    }

    /** Notes a trap, and gives up on a value that is too large. */
    private Object checked(Object value) {
        if (value instanceof Node node && node.size() > MOST_NODES) {
            throw new TooLarge();
        }
        return value == TRAP ? trap() : value;
    }

    private Object global(Signature function) {
        List<Equation> own = equations.computeIfAbsent(function, key -> ((Model) function.eContainer())
                .getDeclarations().stream()
                        .filter(declaration ->
                                declaration instanceof Equation equation && equation.getFunction() == function)
                        .map(Equation.class::cast)
                        .toList());
        List<TypeSyntax> positions =
                function.getType() instanceof ArrowType arrow ? arrow.getParts() : List.of(function.getType());
        if (!own.isEmpty()) {
            return fitted(
                    positions, curry(own.get(0).getPatterns().size(), arguments -> firstEquation(own, arguments)));
        }
        return fitted(positions, curry(positions.size() - 1, arguments -> Primitive.of(function)
                .map(primitive -> checked(Primitives.apply(primitive, arguments)))
                .orElseGet(() -> foreign.apply(function.getName(), arguments))));
    }

    /** A value, or a function's arguments and result, with a trap for each number that its written width cannot hold. */
    private Object fitted(List<TypeSyntax> positions, Object value) {
        if (positions.size() > 1) {
            return (Curried) argument -> fitted(
                    positions.subList(1, positions.size()),
                    apply(value, List.of(fitted(positions.subList(0, 1), argument))));
        }
        if (value instanceof Long number
                && positions.get(0) instanceof NamedType named
                && named.getDeclaration() instanceof BuiltinType width) {
            long count = 1L << Integer.parseInt(width.getName().substring(1));
            long least = width.getName().startsWith("U") ? 0 : -count / 2;
            return number >= least && number < least + count ? value : trap();
        }
        return value;
    }

    private Object firstEquation(List<Equation> candidates, List<Object> arguments) {
        for (Equation equation : candidates) {
            Map<EObject, Object> scope = new HashMap<>();
            Optional<Object> result = guarded(
                    new Patterns(scope).match(equation.getPatterns(), arguments),
                    equation.getBody(),
                    equation.getGuards(),
                    scope);
            if (result.isPresent()) {
                return result.get();
            }
        }
        return trap();
    }

    /** Nothing, if the patterns did not fit or no guard holds. There is a body or there are guards. */
    private Optional<Object> guarded(Object fits, Expression body, List<Guard> guards, Map<EObject, Object> scope) {
        if (!fits.equals(true)) {
            return Optional.of(fits).filter(outcome -> outcome == TRAP);
        }
        for (Guard guard : guards) {
            Object holds = evaluate(guard.getCondition(), scope);
            if (!holds.equals(false)) {
                return Optional.of(holds == TRAP ? TRAP : evaluate(guard.getBody(), scope));
            }
        }
        return Optional.ofNullable(body).map(present -> evaluate(present, scope));
    }

    private Object evaluate(Expression e, Map<EObject, Object> scope) {
        if (++steps > MOST_STEPS) {
            throw new TooLarge();
        }
        if (e instanceof IntLiteral literal) {
            return Literals.number(literal.getDigits());
        } else if (e instanceof FloatLiteral literal) {
            return Double.parseDouble(literal.getText().replace("_", ""));
        } else if (e instanceof BoolLiteral literal) {
            return Literals.truth(literal.getText());
        } else if (e instanceof StringLiteral literal) {
            return Literals.string(literal.getText());
        } else if (e instanceof Reference name) {
            return name.getValue() instanceof Signature function ? global(function) : scope.get(name.getValue());
        } else if (e instanceof Group group) {
            return evaluate(group.getInner(), scope);
        } else if (e instanceof Lower lower) {
            return fitted(List.of(lower.getForm()), evaluate(lower.getValue(), scope));
        } else if (e instanceof Address address) {
            return evaluate(address.getValue(), scope);
        } else if (e instanceof Application call) {
            return apply(evaluate(call.getFunction(), scope), evaluateAll(call.getArguments(), scope));
        } else if (e instanceof Instantiate call) {
            return apply(
                    instance(call.getInstance(), evaluate(call.getFunction(), scope)),
                    evaluateAll(call.getArguments(), scope));
        }
        return compound(e, scope);
    }

    private Object instance(Instance forms, Object function) {
        return fitted(
                Stream.concat(forms.getParameters().stream(), Stream.of(forms.getResult()))
                        .toList(),
                function);
    }

    private Object compound(Expression e, Map<EObject, Object> scope) {
        if (e instanceof Not not) {
            return Operators.apply("==", false, evaluate(not.getOperand(), scope));
        } else if (e instanceof Negation negation) {
            Object operand = evaluate(negation.getOperand(), scope);
            return operand instanceof Double real ? (Object) (-real) : Operators.apply("-", 0L, operand);
        } else if (e instanceof Operation operation) {
            return chain(operation, scope);
        } else if (e instanceof If choice) {
            return branch(choice, scope);
        } else if (e instanceof Case choice) {
            return firstArm(choice, scope);
        } else if (e instanceof Let let) {
            return let(let, new HashMap<>(scope));
        } else if (e instanceof Lambda lambda) {
            return closure(
                    Stream.<PatternSyntax>concat(lambda.getParameters().stream(), lambda.getPatterns().stream())
                            .toList(),
                    lambda.getBody(),
                    scope);
        }
        return data(e, scope);
    }

    private Object data(Expression e, Map<EObject, Object> scope) {
        if (e instanceof ConstructorReference name) {
            return curry(name.getConstructor().getFields().size(), fields -> node(name.getConstructor(), fields));
        } else if (e instanceof Tuple tuple) {
            return checked(Node.ranked(0, List.of(), evaluateAll(tuple.getParts(), scope)));
        } else if (e instanceof ListLiteral list) {
            ListConstructors brackets = ListConstructors.at(list).orElseThrow();
            Object rest = node(brackets.nil(), List.of());
            for (Object item : Lists.reverse(evaluateAll(list.getItems(), scope))) {
                rest = node(brackets.cons(), List.of(item, rest));
            }
            return rest;
        } else if (e instanceof Selection selection) {
            return evaluate(selection.getRecord(), scope) instanceof Node node
                            && node.labels().contains(selection.getLabel())
                    ? node.fields().get(node.labels().indexOf(selection.getLabel()))
                    : trap();
        }
        return braces((RecordBraces) e, scope);
    }

    private Object braces(RecordBraces braces, Map<EObject, Object> scope) {
        Map<String, Object> given = new HashMap<>();
        braces.getFields().forEach(field -> given.put(field.getLabel(), evaluate(field.getValue(), scope)));
        if (braces.getSubject() instanceof ConstructorReference name) {
            return node(
                    name.getConstructor(),
                    labels(name.getConstructor()).stream().map(given::get).toList());
        }
        if (evaluate(braces.getSubject(), scope) instanceof Node node
                && node.labels().containsAll(given.keySet())) {
            return checked(node.with(node.labels().stream()
                    .map(label -> given.getOrDefault(
                            label, node.fields().get(node.labels().indexOf(label))))
                    .toList()));
        }
        return trap();
    }

    private Object node(ConstructorDeclaration constructor, List<Object> fields) {
        List<Object> stored = IntStream.range(0, fields.size())
                .mapToObj(i -> fitted(constructor.getFields().subList(i, i + 1), fields.get(i)))
                .toList();
        int rank =
                ((DataDeclaration) constructor.eContainer()).getConstructors().indexOf(constructor);
        return checked(Node.ranked(rank, labels(constructor), stored));
    }

    private static List<String> labels(ConstructorDeclaration constructor) {
        return constructor.getLabels().stream().map(Label::getName).toList();
    }

    private Object closure(List<PatternSyntax> patterns, Expression body, Map<EObject, Object> outer) {
        return curry(patterns.size(), arguments -> {
            Map<EObject, Object> scope = new HashMap<>(outer);
            return new Patterns(scope).match(patterns, arguments).equals(true) ? evaluate(body, scope) : trap();
        });
    }

    /** A local function finds itself in the scope, which gains it before any call. */
    private Object let(Let let, Map<EObject, Object> scope) {
        for (Binding binding : let.getBindings()) {
            if (binding.getPattern() == null) {
                scope.put(binding.getVariable(), closure(binding.getParameters(), binding.getValue(), scope));
            } else if (!new Patterns(scope)
                    .match(binding.getPattern(), evaluate(binding.getValue(), scope))
                    .equals(true)) {
                return trap();
            }
        }
        return evaluate(let.getBody(), scope);
    }

    private Object firstArm(Case choice, Map<EObject, Object> outer) {
        Map<EObject, Object> scope = new HashMap<>(outer);
        Object subject = evaluate(choice.getSubject(), scope);
        for (Arm arm : choice.getArms()) {
            Optional<Object> result = guarded(
                    new Patterns(scope).match(arm.getPattern(), subject), arm.getBody(), arm.getGuards(), scope);
            if (result.isPresent()) {
                return result.get();
            }
        }
        return trap();
    }

    private Object branch(If choice, Map<EObject, Object> scope) {
        for (Branch branch : choice.getBranches()) {
            Object holds = evaluate(branch.getCondition(), scope);
            if (!holds.equals(false)) {
                return holds == TRAP ? TRAP : evaluate(branch.getBody(), scope);
            }
        }
        return evaluate(choice.getOtherwise(), scope);
    }

    private Object chain(Operation operation, Map<EObject, Object> scope) {
        Object left = evaluate(operation.getOperands().get(0), scope);
        for (int i = 0; i < operation.getOperators().size(); i++) {
            String operator = operation.getOperators().get(i);
            Expression right = operation.getOperands().get(i + 1);
            if (!operator.equals("&&") && !operator.equals("||")) {
                left = checked(Operators.apply(operator, left, evaluate(right, scope)));
            } else if (left.equals(operator.equals("&&"))) {
                left = evaluate(right, scope);
            }
        }
        return left;
    }

    private List<Object> evaluateAll(List<Expression> expressions, Map<EObject, Object> scope) {
        List<Object> values = new ArrayList<>();
        for (Expression expression : expressions) {
            values.add(evaluate(expression, scope));
        }
        return values;
    }
}
