package org.pika.lang.middle.flat;

import java.util.List;
import java.util.stream.Collectors;
import org.pika.lang.core.CorePrinter;
import org.pika.lang.core.Form;

/** Prints routines, to show what a pass did. */
public final class FlatPrinter {
    /** Indenting no further keeps the text linear in the tree. */
    private static final int DEEPEST_INDENT = 16;

    private final StringBuilder text = new StringBuilder();

    private FlatPrinter() {}

    public static String print(FlatProgram program) {
        FlatPrinter printer = new FlatPrinter();
        for (Routine routine : program.routines().values()) {
            printer.line(0, routine.name() + binders(routine.parameters()) + layout(routine.result()))
                    .body(1, routine.body());
        }
        return printer.text.toString();
    }

    private FlatPrinter line(int depth, String line) {
        text.append(indent(depth)).append(line).append('\n');
        return this;
    }

    public static String indent(int depth) {
        return "  ".repeat(Math.min(depth, DEEPEST_INDENT));
    }

    private FlatPrinter body(int depth, Body body) {
        return body.match(
                let -> line(depth, binder(let.variable()) + " = " + operation(let.operation()))
                        .body(depth, let.rest()),
                test -> line(depth, "if " + value(test.condition()))
                        .body(depth + 1, test.yes())
                        .body(depth, test.no()),
                match -> arms(depth, match),
                result -> line(depth, "return " + value(result.value())),
                trap -> line(
                        depth,
                        "trap "
                                + trap.culprit()
                                        .map(culprit -> value(culprit) + " ")
                                        .orElse("") + trap.cause()));
    }

    private FlatPrinter arms(int depth, Body.Match match) {
        for (Body.Arm arm : match.arms()) {
            line(
                            depth,
                            "if " + value(match.subject()) + " is "
                                    + arm.constructor().name() + binders(arm.fields()))
                    .body(depth + 1, arm.body());
        }
        return match.otherwise().map(otherwise -> body(depth, otherwise)).orElse(this);
    }

    private static String operation(Operation operation) {
        return operation.match(
                compute -> value(compute.value()),
                construct -> construct.constructor().name() + values(construct.operands()),
                call -> call.callee() + values(call.operands()),
                convert -> "convert" + values(convert.operands()));
    }

    public static String value(Value value) {
        return value.match(
                use -> use.variable().name(),
                literal -> String.valueOf(literal.value()),
                literal -> String.valueOf(literal.value()),
                unary -> unary.operator() + values(value.parts()),
                binary -> binary.operator() + values(value.parts()),
                select -> "SELECT" + values(value.parts()));
    }

    private static String values(List<Value> values) {
        return values.stream().map(FlatPrinter::value).collect(Collectors.joining(", ", "(", ")"));
    }

    private static String binders(List<Variable> variables) {
        return variables.stream().map(FlatPrinter::binder).collect(Collectors.joining(", ", "(", ")"));
    }

    public static String binder(Variable variable) {
        return variable.name() + layout(variable.form());
    }

    private static String layout(Form form) {
        return form instanceof Form.Laid ? ": " + CorePrinter.form(form) : "";
    }
}
