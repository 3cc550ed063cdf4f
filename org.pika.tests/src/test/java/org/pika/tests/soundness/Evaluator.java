package org.pika.tests.soundness;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.pika.Address;
import org.pika.lang.pika.Application;
import org.pika.lang.pika.Arm;
import org.pika.lang.pika.ArrowType;
import org.pika.lang.pika.Binding;
import org.pika.lang.pika.BoolLiteral;
import org.pika.lang.pika.BoolPattern;
import org.pika.lang.pika.Branch;
import org.pika.lang.pika.Case;
import org.pika.lang.pika.Constant;
import org.pika.lang.pika.ConstructorPattern;
import org.pika.lang.pika.ConstructorReference;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.Expression;
import org.pika.lang.pika.Group;
import org.pika.lang.pika.GroupPattern;
import org.pika.lang.pika.Guard;
import org.pika.lang.pika.If;
import org.pika.lang.pika.Instantiate;
import org.pika.lang.pika.IntLiteral;
import org.pika.lang.pika.Lambda;
import org.pika.lang.pika.Let;
import org.pika.lang.pika.Lower;
import org.pika.lang.pika.Model;
import org.pika.lang.pika.Negation;
import org.pika.lang.pika.Not;
import org.pika.lang.pika.Operation;
import org.pika.lang.pika.PatternSyntax;
import org.pika.lang.pika.Reference;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.Variable;

/**
 * The meaning of a program, read straight off its syntax tree. It knows nothing of types, layouts or the core.
 *
 * <p>A value is a {@link Long}, a {@link Boolean}, a {@link Node} or a {@link Curried} function. A trap is the value
 * {@link #TRAP}, which spreads to whatever inspects it: C must trap if it reaches the result, and may if it does not.
 */
final class Evaluator {
    static final Object TRAP = new Object();

    private static final int MOST_STEPS = 8_000;
    private static final int MOST_NODES = 1_000;

    record Node(String constructor, List<Object> fields, long size) {
        Node(String constructor, List<Object> fields) {
            this(
                    constructor,
                    fields,
                    1
                            + fields.stream()
                                    .mapToLong(f -> f instanceof Node node ? node.size : 0)
                                    .sum());
        }
    }

    interface Curried {
        Object apply(Object argument);
    }

    /** The evaluation takes too long, or builds too much, to be worth running in C. */
    static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final BiFunction<String, List<Object>, Object> foreign;
    private int steps;
    private boolean hasTrapped;

    Evaluator(BiFunction<String, List<Object>, Object> foreign) {
        this.foreign = foreign;
    }

    boolean hasTrapped() {
        return hasTrapped;
    }

    Object call(Signature function, List<Object> arguments) {
        return apply(global(function), arguments);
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

    private Object global(Signature function) {
        List<Equation> equations = ((Model) function.eContainer())
                .getDeclarations().stream()
                        .filter(declaration ->
                                declaration instanceof Equation equation && equation.getFunction() == function)
                        .map(Equation.class::cast)
                        .toList();
        if (equations.isEmpty()) {
            int arity = function.getType() instanceof ArrowType arrow
                    ? arrow.getParts().size() - 1
                    : 0;
            return curry(arity, arguments -> foreign.apply(function.getName(), arguments));
        }
        return curry(equations.get(0).getPatterns().size(), arguments -> firstEquation(equations, arguments));
    }

    private Object firstEquation(List<Equation> equations, List<Object> arguments) {
        for (Equation equation : equations) {
            Map<EObject, Object> scope = new HashMap<>();
            Object fits = match(equation.getPatterns(), arguments, scope);
            if (fits.equals(false)) {
                continue;
            }
            if (fits == TRAP || equation.getBody() != null) {
                return fits == TRAP ? TRAP : evaluate(equation.getBody(), scope);
            }
            for (Guard guard : equation.getGuards()) {
                Object holds = evaluate(guard.getCondition(), scope);
                if (!holds.equals(false)) {
                    return holds == TRAP ? TRAP : evaluate(guard.getBody(), scope);
                }
            }
        }
        return trap();
    }

    private static Object match(
            List<? extends PatternSyntax> patterns, List<Object> values, Map<EObject, Object> scope) {
        Object fits = true;
        for (int i = 0; i < patterns.size() && fits.equals(true); i++) {
            fits = match(patterns.get(i), values.get(i), scope);
        }
        return fits;
    }

    private static Object match(PatternSyntax pattern, Object value, Map<EObject, Object> scope) {
        if (pattern instanceof Variable) {
            scope.put(pattern, value);
            return true;
        }
        if (pattern instanceof GroupPattern group) {
            return match(group.getInner(), value, scope);
        }
        if (value == TRAP) {
            return TRAP;
        }
        if (pattern instanceof Constant literal) {
            return value.equals(literal.isNegative() ? -number(literal.getDigits()) : number(literal.getDigits()));
        }
        if (pattern instanceof BoolPattern literal) {
            return value.equals(truth(literal.getText()));
        }
        ConstructorPattern construct = (ConstructorPattern) pattern;
        Node node = (Node) value;
        boolean isSame = node.constructor().equals(construct.getConstructor().getName());
        return isSame ? match(construct.getFields(), node.fields(), scope) : false;
    }

    private Object evaluate(Expression e, Map<EObject, Object> scope) {
        if (++steps > MOST_STEPS) {
            throw new TooLarge();
        }
        if (e instanceof IntLiteral literal) {
            return number(literal.getDigits());
        } else if (e instanceof BoolLiteral literal) {
            return truth(literal.getText());
        } else if (e instanceof Reference name) {
            return name.getValue() instanceof Signature function ? global(function) : scope.get(name.getValue());
        } else if (e instanceof ConstructorReference name) {
            return curry(name.getConstructor().getFields().size(), fields -> node(name, fields));
        } else if (e instanceof Group group) {
            return evaluate(group.getInner(), scope);
        } else if (e instanceof Lower lower) {
            return evaluate(lower.getValue(), scope);
        } else if (e instanceof Address address) {
            return evaluate(address.getValue(), scope);
        } else if (e instanceof Application call) {
            return apply(evaluate(call.getFunction(), scope), evaluateAll(call.getArguments(), scope));
        } else if (e instanceof Instantiate call) {
            return apply(evaluate(call.getFunction(), scope), evaluateAll(call.getArguments(), scope));
        } else if (e instanceof Not not) {
            return operate("==", false, evaluate(not.getOperand(), scope));
        } else if (e instanceof Negation negation) {
            return operate("-", 0L, evaluate(negation.getOperand(), scope));
        } else if (e instanceof Operation operation) {
            return chain(operation, scope);
        }
        return e instanceof If choice ? branch(choice, scope) : bind(e, scope);
    }

    private Object bind(Expression e, Map<EObject, Object> outer) {
        if (e instanceof Lambda lambda) {
            return curry(lambda.getParameters().size(), arguments -> {
                Map<EObject, Object> scope = new HashMap<>(outer);
                match(lambda.getParameters(), arguments, scope);
                return evaluate(lambda.getBody(), scope);
            });
        }
        Map<EObject, Object> scope = new HashMap<>(outer);
        if (e instanceof Let let) {
            for (Binding binding : let.getBindings()) {
                scope.put(binding.getVariable(), evaluate(binding.getValue(), scope));
            }
            return evaluate(let.getBody(), scope);
        }
        Object subject = evaluate(((Case) e).getSubject(), scope);
        for (Arm arm : ((Case) e).getArms()) {
            Object fits = match(arm.getPattern(), subject, scope);
            if (!fits.equals(false)) {
                return fits == TRAP ? TRAP : evaluate(arm.getBody(), scope);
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
                left = operate(operator, left, evaluate(right, scope));
            } else if (left.equals(operator.equals("&&"))) {
                left = evaluate(right, scope);
            }
        }
        return left;
    }

    private Object operate(String operator, Object left, Object right) {
        if (left == TRAP || right == TRAP) {
            return TRAP;
        }
        if (List.of("==", "!=", "/=").contains(operator)) {
            return left.equals(right) == operator.equals("==");
        }
        long a = (Long) left;
        long b = (Long) right;
        return switch (operator) {
            case "+" -> a + b;
            case "-" -> a - b;
            case "*" -> a * b;
            case "/" -> b == 0 ? trap() : a / b;
            case "%" -> b == 0 ? trap() : a % b;
            case ".&." -> a & b;
            case ".|." -> a | b;
            case ".^." -> a ^ b;
            case "<<" -> a << Math.floorMod(b, 64);
            case ">>" -> a >> Math.floorMod(b, 64);
            case ">>>" -> a >>> Math.floorMod(b, 64);
            case "<" -> a < b;
            case "<=" -> a <= b;
            case ">" -> a > b;
            case ">=" -> a >= b;
            default -> throw new IllegalArgumentException(operator);
        };
    }

    private List<Object> evaluateAll(List<Expression> expressions, Map<EObject, Object> scope) {
        List<Object> values = new ArrayList<>();
        for (Expression expression : expressions) {
            values.add(evaluate(expression, scope));
        }
        return values;
    }

    private static Node node(ConstructorReference name, List<Object> fields) {
        Node node = new Node(name.getConstructor().getName(), fields);
        if (node.size() > MOST_NODES) {
            throw new TooLarge();
        }
        return node;
    }

    private static long number(String digits) {
        String plain = digits.replace("_", "");
        return (plain.startsWith("0x") ? new BigInteger(plain.substring(2), 16) : new BigInteger(plain)).longValue();
    }

    private static boolean truth(String text) {
        return !text.equalsIgnoreCase("false");
    }
}
