package org.pika.lang.core;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pika.synth.ssl.ArrayOperation;
import org.pika.synth.text.SslPrinter;

/** Prints functions in the manner of the source, with every operation in parentheses. */
public final class CorePrinter {
    private CorePrinter() {}

    public static String print(Collection<Function> functions) {
        StringBuilder text = new StringBuilder();
        for (Function function : functions) {
            text.append(function.name() + " : "
                    + arrows(function.parameters().stream().map(CorePrinter::form), form(function.result())) + "\n");
            for (Function.Equation equation : function.equations()) {
                text.append(function.name())
                        .append(each(equation.patterns().stream().map(CorePrinter::pattern)));
                text.append(bodies(equation.bodies(), "\n  "));
                text.append('\n');
            }
        }
        return text.toString();
    }

    private static String bodies(List<Function.Guarded> bodies, String beforeGuard) {
        return bodies.stream()
                .map(each -> (each.alwaysApplies() ? "" : beforeGuard + "| " + expr(each.guard())) + " := "
                        + expr(each.body()))
                .collect(Collectors.joining());
    }

    private static String each(Stream<String> words) {
        return words.map(word -> " " + word).collect(Collectors.joining());
    }

    private static String arrows(Stream<String> parameters, String result) {
        return parameters.map(parameter -> parameter + " -> ").collect(Collectors.joining("", "", result));
    }

    private static String type(Type type) {
        return type.match(
                scalar -> scalar.kind().inPika(),
                Type.Data::name,
                arrow -> "(" + arrows(arrow.parameters().stream().map(CorePrinter::type), type(arrow.result())) + ")");
    }

    /** A form as it is written in a signature. */
    public static String form(Form form) {
        return form.match(
                plain -> type(plain.type()),
                narrow -> narrow.width().inPika(),
                pointer -> "Ptr " + type(pointer.type()),
                laid -> laid.layout() + mode(laid),
                partial -> LayoutTerm.grouped(partial.layout().show(partial.type())) + mode(partial),
                arrow -> "(" + arrows(arrow.parameters().stream().map(CorePrinter::form), form(arrow.result())) + ")");
    }

    private static String mode(Form form) {
        return form.mode() == Form.Mode.MUTABLE ? "[mutable]" : "";
    }

    private static String pattern(Pattern pattern) {
        return pattern.match(
                wildcard -> "_",
                Pattern.Bind::name,
                named -> named.name() + "@" + pattern(named.pattern()),
                literal -> String.valueOf(literal.value()),
                literal -> String.valueOf(literal.value()),
                built -> built.fields().isEmpty()
                        ? built.constructor().name()
                        : "(" + built.constructor().name()
                                + each(built.fields().stream().map(CorePrinter::pattern)) + ")");
    }

    private static String expr(Expr expr) {
        return expr.match(
                literal -> String.valueOf(literal.value()),
                literal -> String.valueOf(literal.value()),
                Expr.Local::name,
                Expr.Global::name,
                construct -> construct.constructor().name(),
                trap -> "(trap " + trap.cause() + ")",
                apply -> "(" + expr(apply.function())
                        + each(apply.arguments().stream().map(CorePrinter::expr)) + ")",
                lower -> "(" + expr(lower.value()) + " : " + form(lower.form()) + ")",
                lambda -> "(\\" + String.join(" ", lambda.parameters()) + " -> " + expr(lambda.body()) + ")",
                let -> "(let " + let.name() + " := " + expr(let.value()) + " in " + expr(let.body()) + ")",
                test -> "(if " + expr(test.condition()) + " then " + expr(test.yes()) + " else " + expr(test.no())
                        + ")",
                choice -> "(case " + expr(choice.subject()) + " of {"
                        + each(choice.arms().stream()
                                .map(arm -> pattern(arm.pattern()) + bodies(arm.bodies(), " ") + ";"))
                        + " })",
                unary -> unary.operator() + "(" + expr(unary.operand()) + ")",
                binary -> binary.operator() + "(" + expr(binary.left()) + ", " + expr(binary.right()) + ")",
                CorePrinter::onArray);
    }

    private static String onArray(Expr.OnArray call) {
        return call.primitive().operation() == ArrayOperation.TEXT
                ? SslPrinter.string(call.primitive().bytes())
                : call.primitive().operation()
                        + call.operands().stream().map(CorePrinter::expr).collect(Collectors.joining(", ", "(", ")"));
    }
}
