package org.pika.lang.front.types;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.pika.lang.errors.TypeProblem;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.types.InferenceState.Wanted;
import org.pika.lang.front.types.SourceType.Arrow;
import org.pika.lang.front.types.SourceType.Basic;
import org.pika.lang.front.types.SourceType.Hole;
import org.pika.lang.pika.Address;
import org.pika.lang.pika.Application;
import org.pika.lang.pika.BoolLiteral;
import org.pika.lang.pika.Branch;
import org.pika.lang.pika.Case;
import org.pika.lang.pika.ConstructorReference;
import org.pika.lang.pika.Expression;
import org.pika.lang.pika.FloatLiteral;
import org.pika.lang.pika.Group;
import org.pika.lang.pika.Guard;
import org.pika.lang.pika.If;
import org.pika.lang.pika.Instantiate;
import org.pika.lang.pika.IntLiteral;
import org.pika.lang.pika.Lambda;
import org.pika.lang.pika.Let;
import org.pika.lang.pika.ListLiteral;
import org.pika.lang.pika.Lower;
import org.pika.lang.pika.Negation;
import org.pika.lang.pika.Not;
import org.pika.lang.pika.Operation;
import org.pika.lang.pika.RecordBraces;
import org.pika.lang.pika.Reference;
import org.pika.lang.pika.Selection;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.StringLiteral;
import org.pika.lang.pika.Tuple;
import org.pika.lang.pika.Variable;
import org.pika.synth.ssl.Operator;
import org.pika.synth.ssl.ScalarKind;

/** Checks expressions. The wanted type is pushed inwards, so that an error lands on the smallest part that is wrong. */
final class ExpressionTyper {
    private final InferenceState constraints;
    private final BindingTyper bindings;
    private final RecordTyper records;
    private final ArithmeticTyper arithmetic;

    ExpressionTyper(InferenceState constraints, PatternTyper patterns) {
        this.constraints = constraints;
        bindings = new BindingTyper(constraints, patterns, this);
        records = new RecordTyper(constraints, this);
        arithmetic = new ArithmeticTyper(constraints, this);
    }

    /** Settles what had to wait until the whole declaration was seen. */
    void finish() {
        records.finish();
    }

    SourceType infer(Expression expression) {
        Wanted anything = Wanted.anything();
        check(expression, anything);
        return anything.type().known();
    }

    void check(Expression expression, Wanted wanted) {
        if (expression == null) {
            return;
        }
        constraints.record(expression, wanted.type());
        if (expression instanceof Group group) {
            check(group.getInner(), wanted);
        } else if (expression instanceof Let let) {
            let.getBindings().forEach(bindings::binding);
            check(let.getBody(), wanted);
        } else if (expression instanceof If choice) {
            for (Branch branch : choice.getBranches()) {
                check(branch.getCondition(), Wanted.as(Basic.BOOL, "as the condition of `if`"));
                check(branch.getBody(), wanted);
            }
            check(choice.getOtherwise(), wanted);
        } else if (expression instanceof Case match) {
            bindings.match(match, wanted);
        } else if (expression instanceof Lambda lambda) {
            bindings.lambda(lambda, wanted);
        } else if (expression instanceof ListLiteral list) {
            Wanted item = ListTyper.items(constraints, list, wanted);
            list.getItems().forEach(each -> check(each, item));
        } else if (expression instanceof Tuple tuple) {
            tuple(tuple, wanted);
        } else if (expression instanceof Selection selection) {
            constraints.noteLabelsAt(selection);
            records.select(selection, wanted);
        } else if (expression instanceof RecordBraces braces) {
            constraints.noteLabelsAt(braces);
            records.braces(braces, wanted);
        } else if (expression instanceof Application call) {
            SourceType function = infer(call.getFunction());
            expectResult(call, function, wanted);
            constraints.require(call, apply(call.getFunction(), function, call.getArguments()), wanted);
        } else {
            constraints.require(expression, find(expression, wanted.type()), wanted);
        }
    }

    private SourceType find(Expression expression, SourceType wanted) {
        if (expression instanceof Reference reference) {
            return reference.getValue() instanceof Signature signature
                    ? constraints.instantiate(reference, signature)
                    : constraints.typeOf(reference.getValue());
        }
        if (expression instanceof ConstructorReference reference) {
            return constraints.instantiate(reference, reference.getConstructor());
        }

        if (expression instanceof Operation operation) {
            return operation(operation, wanted);
        }
        if (expression instanceof Instantiate call) {
            return apply(call.getFunction(), instantiated(call), call.getArguments());
        }
        if (expression instanceof Lower lower) {
            SourceType type = SourceType.of(lower.getForm());
            check(lower.getValue(), new Wanted(type, () -> "for `lower " + Places.text(lower.getForm()) + "`"));
            return type;
        }
        if (expression instanceof Address address) {
            return address(address);
        }
        if (expression instanceof Not not) {
            check(not.getOperand(), Wanted.as(Basic.BOOL, "after `not`"));
            return Basic.BOOL;
        }
        if (expression instanceof Negation negation) {
            return arithmetic.type(Collections.singletonList(negation.getOperand()), i -> "after `-`", wanted);
        }
        if (expression instanceof StringLiteral) {
            return new SourceType.Array(Basic.INT);
        }
        if (expression instanceof FloatLiteral) {
            return Basic.FLOAT;
        }
        return expression instanceof IntLiteral literal && Syntax.value(literal).isPresent()
                ? Basic.INT
                : expression instanceof BoolLiteral ? Basic.BOOL : Basic.UNKNOWN;
    }

    private void tuple(Tuple tuple, Wanted wanted) {
        SourceType.Tuple type = constraints.tuple(tuple, tuple.getParts().size());
        constraints.expect(tuple, type, wanted);
        for (int i = 0; i < type.arguments().size(); i++) {
            check(tuple.getParts().get(i), Wanted.asPart(type.arguments().get(i), i));
        }
        constraints.require(tuple, type, wanted);
    }

    /** What a generic call must give decides what its arguments must be, so a wrong one is found where it stands. */
    private void expectResult(Application call, SourceType function, Wanted wanted) {
        List<SourceType> positions = function.positions();
        SourceType result = positions.get(positions.size() - 1);
        if (positions.size() == call.getArguments().size() + 1
                && !(wanted.type().known() instanceof Hole)) {
            constraints.expect(call, result, wanted);
        }
    }

    void guards(List<Guard> guards, Wanted result) {
        bindings.guards(guards, result);
    }

    /** A declared function keeps its own type: validation compares it with the layouts, one position at a time. */
    private SourceType instantiated(Instantiate call) {
        SourceType listed = SourceType.of(call.getInstance());
        if (Syntax.ungroup(call.getFunction()) instanceof Reference name && !(name.getValue() instanceof Variable)) {
            if (name.getValue() instanceof Signature) {
                SourceType declared = infer(call.getFunction());
                return Unifier.unify(listed, declared) ? declared : Basic.UNKNOWN;
            }
            constraints.record(name, listed);
        } else {
            check(call.getFunction(), Wanted.as(listed, "from the layouts of this `instantiate`"));
        }
        return listed;
    }

    private SourceType apply(Expression function, SourceType type, List<Expression> arguments) {
        List<SourceType> parameters = new ArrayList<>();
        SourceType rest =
                arguments.stream().anyMatch(ExpressionTyper::endsMalformedNumber) ? Basic.UNKNOWN : type.known();
        while (parameters.size() < arguments.size() && rest != Basic.UNKNOWN) {
            if (rest instanceof Hole hole) {
                hole.filling = new Arrow(new Hole(), new Hole());
            }
            if (!(rest.known() instanceof Arrow arrow)) {
                Unifier.requireBounded(type);
                constraints.report(new TypeProblem.TooManyArguments(
                        Places.of(parameters.isEmpty() ? function : arguments.get(parameters.size())),
                        Places.text(function),
                        type.show(),
                        parameters.size(),
                        arguments.size()));
                parameters.clear();
                rest = Basic.UNKNOWN;
                break;
            }
            parameters.add(arrow.parameter());
            rest = arrow.result().known();
        }
        for (int i = 0; i < arguments.size(); i++) {
            int number = i + 1;
            SourceType parameter = i < parameters.size() ? parameters.get(i) : Basic.UNKNOWN;
            check(arguments.get(i), new Wanted(parameter, () -> "as argument " + number + " of " + nameOf(function)));
        }
        return rest;
    }

    /** The {@code xFG} of {@code 0xFG} was not meant as an argument. */
    private static boolean endsMalformedNumber(Expression argument) {
        boolean unknown = argument instanceof Reference name && !Syntax.isResolved(name.getValue())
                || argument instanceof ConstructorReference constructor
                        && !Syntax.isResolved(constructor.getConstructor());
        return unknown && PatternTyper.malformedNumber(argument).isPresent();
    }

    private SourceType operation(Operation operation, SourceType wanted) {
        List<Expression> operands = operation.getOperands();
        List<String> operators = operation.getOperators();
        String first = operators.isEmpty() ? "==" : operators.get(0);
        Operator row = Syntax.operator(first);
        if (row.isComparison() && (operands.size() != 2 || operators.size() != 1)) {
            operands.forEach(this::infer);
            constraints.doubt();
        } else if (row.isComparison()) {
            comparison(operands.get(0), first, operands.get(1));
        } else if (operators.stream()
                .allMatch(each -> Syntax.operator(each).on(ScalarKind.FLOAT).isPresent())) {
            return arithmetic.type(
                    operands, i -> "as an operand of `" + operators.get(Math.max(0, i - 1)) + "`", wanted);
        } else {
            for (int i = 0; i < operands.size(); i++) {
                String operator = operators.get(Math.max(0, i - 1));
                check(
                        operands.get(i),
                        new Wanted(Basic.of(row.operand()), () -> "as an operand of `" + operator + "`"));
            }
        }
        return Basic.of(row.result());
    }

    private void comparison(Expression left, String operator, Expression right) {
        SourceType type = infer(left);
        check(
                right,
                Wanted.as(type instanceof Arrow ? Basic.UNKNOWN : type, "like the left side of `" + operator + "`"));
        compare(left, operator, type);
    }

    /** Any type but a function's can be compared. */
    void compare(Expression left, String operator, SourceType type) {
        constraints.use(
                List.of(new VariableUse(left, () -> "`" + operator + "`", type, VariableUse.Restriction.COMPARED)));
        constraints.atTheEnd(() -> {
            if (type.known() instanceof Arrow) {
                constraints.report(new TypeProblem.NotComparable(Places.of(left), operator, type.show()));
            }
        });
    }

    private SourceType address(Address address) {
        SourceType type = infer(address.getValue());
        constraints.atTheEnd(() -> {
            if (type.known() instanceof Arrow) {
                constraints.report(new TypeProblem.InvalidAddress(Places.of(address.getValue()), type.show()));
            }
        });
        return type;
    }

    private static String nameOf(Expression function) {
        return function instanceof Reference || function instanceof ConstructorReference
                ? "`" + Places.text(function) + "`"
                : "this function";
    }
}
