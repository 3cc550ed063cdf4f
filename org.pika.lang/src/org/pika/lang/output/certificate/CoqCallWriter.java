package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.string;
import static org.pika.lang.output.certificate.Gallina.strings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Form;
import org.pika.lang.core.Function;
import org.pika.lang.core.Phrasing;
import org.pika.lang.core.Program;
import org.pika.synth.ssl.ArrayPrimitive;
import org.pika.synth.ssl.Operator;

/** Prints the names of functions and constructors in the source, and what they are applied to. */
record CoqCallWriter(
        CoqSourceWriter operands,
        Program program,
        Phrasing.Declared phrasing,
        StringBuilder text,
        CoqDeclaration written) {
    /** The items of one {@code LIST}. Coq reads a list by recursion. */
    private static final int MOST_ITEMS = 100;

    void comparison(Phrasing.Comparison comparison, int depth) {
        prefix(
                "compared " + inCoq(comparison.operator()) + " " + TypeSpelling.IN_FUNCTIONS.of(comparison.type()),
                List.of(comparison.left(), comparison.right()),
                depth);
    }

    void global(Expr.Global global) {
        Function callee = program.functions().get(global.name());
        UnaryOperator<String> tested =
                name -> string(SourceSpelling.hasCaller(callee) ? SourceSpelling.caller(name) : name);
        text.append("(Global "
                + (phrasing.uses().get(global) instanceof Phrasing.Instance instance
                        ? "(instance " + tested.apply(instance.function()) + " "
                                + Gallina.list(instance.arguments(), TypeSpelling.IN_FUNCTIONS::of) + ")"
                        : tested.apply(SourceSpelling.name(callee)))
                + ")");
    }

    void constructor(Constructor constructor) {
        if (constructor.fields().isEmpty()) {
            text.append("(NEW " + string(constructor.name()) + " [])");
        } else {
            written.constructors.add(constructor);
            text.append("(Global " + string(SourceSpelling.builder(constructor)) + ")");
        }
    }

    void narrowed(Form form, Runnable operand) {
        text.append(form.width().isNarrow() ? "(narrowed " + Gallina.bounds(form.width()) + " " : "");
        operand.run();
        text.append(form.width().isNarrow() ? ")" : "");
    }

    void call(Expr.Apply apply, boolean isLast, int depth) {
        Hindrances.ofChain(apply).ifPresent(written.hindrances::add);
        List<Expr> arguments = apply.arguments();
        if (written.hindrances.contains(Hindrance.SIZE)) {
            return;
        } else if (SourceSpelling.built(apply).isPresent()) {
            construction(apply, depth);
        } else if (apply.function() instanceof Expr.Lambda lambda
                && lambda.name().isEmpty()
                && lambda.parameters().size() == arguments.size()) {
            inlined(lambda, arguments, isLast, depth);
        } else if (apply.function() instanceof Expr.Lower stated
                && stated.form() instanceof Form.Arrow forms
                && forms.parameters().size() == arguments.size()) {
            narrowed(forms.result(), () -> {
                text.append("(Apply ");
                operands.value(stated, depth);
                list(
                        arguments.size(),
                        i -> narrowed(forms.parameters().get(i), () -> operands.value(arguments.get(i), depth)));
                text.append(')');
            });
        } else {
            apply(apply, () -> operands.phrase(apply.function(), isLast, depth), depth);
        }
    }

    private void construction(Expr.Apply first, int depth) {
        Optional<Constructor> constructor = SourceSpelling.built(first);
        List<Expr> items = new ArrayList<>();
        Expr rest = first;
        while (items.size() < MOST_ITEMS
                && rest instanceof Expr.Apply link
                && link.arguments().size() == 2
                && SourceSpelling.built(link).equals(constructor)) {
            items.add(link.arguments().get(0));
            rest = link.arguments().get(1);
        }
        boolean isList = items.size() > 1;
        text.append(
                (isList ? "(LIST " : "(NEW ") + string(constructor.orElseThrow().name()));
        values(isList ? items : first.arguments(), depth);
        if (isList) {
            text.append(' ');
            operands.value(rest, depth);
        }
        text.append(')');
    }

    /** A primitive is a lambda that only hands its parameters on. */
    private void inlined(Expr.Lambda lambda, List<Expr> arguments, boolean isLast, int depth) {
        Expr body = lambda.body();
        boolean handsOn = (body instanceof Expr.OnArray || body instanceof Expr.Unary)
                && !phrasing.uses().containsKey(body)
                && body.parts().stream()
                        .map(part -> part instanceof Expr.Local local ? local.name() : "")
                        .toList()
                        .equals(lambda.parameters());
        if (handsOn && body instanceof Expr.OnArray call) {
            onArray(call.primitive(), arguments, depth);
        } else if (handsOn) {
            prefix(((Expr.Unary) body).operator().row().coq(), arguments, depth);
        } else {
            text.append("(Match");
            values(arguments, depth);
            text.append(" [row " + strings(lambda.parameters()) + " [always ");
            operands.phrase(body, isLast, depth);
            text.append("]])");
        }
    }

    void apply(Expr.Apply apply, Runnable callee, int depth) {
        text.append("(Apply ");
        callee.run();
        values(apply.arguments(), depth);
        text.append(')');
    }

    void prefix(String word, List<Expr> given, int depth) {
        text.append('(').append(word);
        for (Expr operand : given) {
            text.append(' ');
            operands.value(operand, depth);
        }
        text.append(')');
    }

    void onArray(ArrayPrimitive primitive, List<Expr> given, int depth) {
        List<Long> bytes = CoqArrays.constants(primitive);
        text.append("(on_array " + string(CoqArrays.row(primitive)));
        if (bytes.isEmpty()) {
            values(given, depth);
        } else {
            text.append(' ').append(Gallina.list(bytes, Gallina::number));
        }
        text.append(')');
    }

    void values(List<Expr> exprs, int depth) {
        list(exprs.size(), i -> operands.value(exprs.get(i), depth));
    }

    private void list(int count, IntConsumer item) {
        text.append(" [");
        for (int i = 0; i < count; i++) {
            text.append(i == 0 ? "" : "; ");
            item.accept(i);
        }
        text.append(']');
    }

    private static String inCoq(Operator operator) {
        return switch (operator) {
            case EQUAL -> "Equal";
            case NOT_EQUAL -> "Unequal";
            case LESS -> "Less";
            case AT_MOST -> "AtMost";
            case GREATER -> "Greater";
            case AT_LEAST -> "AtLeast";
            default -> throw new IllegalArgumentException(operator + " compares nothing");
        };
    }
}
