package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.line;
import static org.pika.lang.output.certificate.Gallina.string;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pika.lang.core.Type;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.synth.ssl.ArrayPrimitive;

/** Prints one routine as a {@code function} of the support library. */
final class CoqFunctionWriter {
    private final StringBuilder text = new StringBuilder();
    private final Map<Variable, String> names = new HashMap<>();
    private final Map<String, Integer> uses = new HashMap<>();
    private final List<String> callResults = new ArrayList<>();
    private final UnaryOperator<String> callees;
    private final FlatProgram program;

    /** A function's term, and the variable that names the result of each call, in the order of {@link Body#callees}. */
    record Written(String term, List<String> callResults) {}

    private CoqFunctionWriter(UnaryOperator<String> callees, FlatProgram program) {
        this.program = program;
        this.callees = callees;
    }

    /** {@code callees} says what the certificate calls each routine. */
    static Written write(Routine routine, String sort, UnaryOperator<String> callees, FlatProgram program) {
        CoqFunctionWriter writer = new CoqFunctionWriter(callees, program);
        writer.text.append(
                "Function " + Gallina.list(routine.parameters(), writer::bind) + " " + sort + " (" + line(1));
        writer.body(routine.body(), 1);
        return new Written(writer.text.append(')').toString(), writer.callResults);
    }

    static String sort(Type type) {
        if (type instanceof Type.Data data) {
            return "(Algebraic " + string(data.name()) + ")";
        }
        return type instanceof Type.Scalar scalar ? scalar.kind().inCoq() : "Pointer";
    }

    private String bind(Variable variable) {
        int count = uses.merge(variable.name(), 1, Integer::sum);
        names.put(variable, string(count == 1 ? variable.name() : variable.name() + "." + count));
        return names.get(variable);
    }

    private void body(Body body, int depth) {
        Body rest = body;
        while (rest instanceof Body.Let let) {
            let(let);
            text.append(line(depth));
            rest = let.rest();
        }
        if (rest instanceof Body.If test) {
            branch("IF " + value(test.condition()), test.yes(), depth);
            body(test.no(), depth);
        } else if (rest instanceof Body.Match match) {
            for (Body.Arm arm : match.arms()) {
                String pattern = string(arm.constructor().name()) + " " + Gallina.list(arm.fields(), this::bind);
                branch("CASE " + value(match.subject()) + " IS " + pattern, arm.body(), depth);
            }
            match.otherwise().ifPresentOrElse(otherwise -> body(otherwise, depth), () -> text.append("Trap"));
        } else {
            text.append(rest instanceof Body.Return result ? "Return " + value(result.value()) : "Trap");
        }
    }

    private void branch(String test, Body yes, int depth) {
        text.append(test).append(" THEN").append(line(depth + 1));
        body(yes, depth + 1);
        text.append(line(depth)).append("ELSE ");
    }

    private void let(Body.Let let) {
        List<Value> operands = let.operands();
        String right;
        if (let.operation() instanceof Operation.Call call) {
            Optional<ArrayPrimitive> primitive = program.primitive(call.callee());
            Stream<Value> constants = primitive.stream()
                    .flatMap(it -> CoqArrays.constants(it).stream())
                    .map(Value.Int::new);
            right = " <- " + string(primitive.map(CoqArrays::row).orElseGet(() -> callees.apply(call.callee()))) + " "
                    + Gallina.list(Stream.concat(constants, operands.stream()).toList(), this::value);
        } else if (let.operation() instanceof Operation.Construct construct) {
            right = " := NEW " + string(construct.constructor().name()) + " " + Gallina.list(operands, this::value);
        } else {
            right = " := " + value(operands.get(0));
        }
        String name = bind(let.variable());
        if (let.operation() instanceof Operation.Call) {
            callResults.add(name);
        }
        text.append("LET ").append(name).append(right).append(" IN");
    }

    private String value(Value value) {
        StringBuilder printed = new StringBuilder();
        value(value, printed);
        return printed.toString();
    }

    private void value(Value value, StringBuilder out) {
        if (value instanceof Value.Use use) {
            out.append(names.get(use.variable()));
        } else if (value instanceof Value.Int literal) {
            out.append(Gallina.number(literal.value()));
        } else if (value instanceof Value.Bool literal) {
            out.append(literal.value() ? "TRUE" : "FALSE");
        } else if (value instanceof Value.Binary binary) {
            value(binary.left(), out.append('('));
            value(
                    binary.right(),
                    out.append(' ').append(binary.operator().spelling().coq()).append(' '));
            out.append(')');
        } else {
            out.append(
                    value instanceof Value.Unary unary
                            ? "(" + unary.operator().row().coq()
                            : "(SELECT");
            value.parts().forEach(part -> value(part, out.append(' ')));
            out.append(')');
        }
    }
}
