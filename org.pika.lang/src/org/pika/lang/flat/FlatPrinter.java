package org.pika.lang.flat;

import java.util.List;
import java.util.stream.Collectors;
import org.pika.lang.core.Form;

/** Prints routines, to show what a pass did. */
public final class FlatPrinter {
    private FlatPrinter() {}

    public static String print(FlatProgram program) {
        StringBuilder text = new StringBuilder();
        for (Routine routine : program.routines().values()) {
            text.append(routine.name()).append(binders(routine.parameters())).append(layout(routine.result()));
            text.append('\n');
            print(routine.body(), "  ", text);
        }
        return text.toString();
    }

    private static void print(Body body, String indent, StringBuilder text) {
        if (body instanceof Body.Let let) {
            text.append(indent + binder(let.variable()) + " = " + operation(let.operation()) + "\n");
            print(let.rest(), indent, text);
        } else if (body instanceof Body.If test) {
            text.append(indent + "if " + value(test.condition()) + "\n");
            print(test.yes(), indent + "  ", text);
            print(test.no(), indent, text);
        } else if (body instanceof Body.Match match) {
            for (Body.Arm arm : match.arms()) {
                text.append(indent + "if " + value(match.subject()) + " is "
                        + arm.constructor().name());
                text.append(binders(arm.fields()) + "\n");
                print(arm.body(), indent + "  ", text);
            }
            match.otherwise().ifPresent(otherwise -> print(otherwise, indent, text));
        } else if (body instanceof Body.Return result) {
            text.append(indent + "return " + value(result.value()) + "\n");
        } else {
            text.append(indent + "trap " + ((Body.Trap) body).cause() + "\n");
        }
    }

    private static String operation(Operation operation) {
        if (operation instanceof Operation.Construct construct) {
            return construct.constructor().name() + values(construct.operands());
        } else if (operation instanceof Operation.Call call) {
            return call.callee() + values(call.operands());
        } else if (operation instanceof Operation.Convert convert) {
            return "convert" + values(convert.operands());
        }
        return value(((Operation.Compute) operation).value());
    }

    private static String value(Value value) {
        if (value instanceof Value.Use use) {
            return use.variable().name();
        } else if (value instanceof Value.Int literal) {
            return String.valueOf(literal.value());
        } else if (value instanceof Value.Bool literal) {
            return String.valueOf(literal.value());
        } else if (value instanceof Value.Binary binary) {
            return binary.operator() + values(value.parts());
        }
        return (value instanceof Value.Not ? "NOT" : "SELECT") + values(value.parts());
    }

    private static String values(List<Value> values) {
        return values.stream().map(FlatPrinter::value).collect(Collectors.joining(", ", "(", ")"));
    }

    private static String binders(List<Variable> variables) {
        return variables.stream().map(FlatPrinter::binder).collect(Collectors.joining(", ", "(", ")"));
    }

    private static String binder(Variable variable) {
        return variable.name() + layout(variable.form());
    }

    private static String layout(Form form) {
        return form instanceof Form.Laid laid ? ": " + laid.layout() : "";
    }
}
