package org.pika.lang.front.lowering;

import java.util.ArrayList;
import java.util.List;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Form;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.lang.front.types.SourceType;

/**
 * Lowers an {@code instantiate}. Its widths are tested at a call with all the arguments, so one that lacks some becomes a
 * lambda around such a call, as does a function argument that it gives widths.
 *
 * <pre>
 * instantiate [U8, Int] Int f a   ==&gt;   (\a b -&gt; instantiate [U8, Int] Int f a b) a
 * </pre>
 */
record StatedWidths(PhrasingNotes notes) {

    /** The function under its forms, for a use that gives it {@code count} arguments. */
    Expr instantiate(Form form, SourceType stated, Expr function, int count) {
        Position at = function.position();
        if (!(form instanceof Form.Arrow arrow)
                || !hasWidth(arrow)
                || count == arrow.parameters().size()
                        && arrow.parameters().stream().noneMatch(StatedWidths::isNarrowFunction)) {
            return new Expr.Lower(form, function, at);
        }
        Expr.Local callee = Expr.Local.madeUp("function", function.type(), at);
        List<String> names = new ArrayList<>();
        List<Expr> arguments = new ArrayList<>();
        List<Form> forms = new ArrayList<>();
        for (Form parameter : arrow.parameters()) {
            Expr.Local argument = Expr.Local.madeUp("argument" + (names.size() + 1), parameter.type(), at);
            names.add(argument.name());
            arguments.add(
                    isNarrowFunction(parameter)
                            ? instantiate(parameter, stated.positions().get(arguments.size()), argument, 0)
                            : argument);
            forms.add(isNarrowFunction(parameter) ? new Form.Plain(parameter.type()) : parameter);
        }
        Expr call = new Expr.Apply(
                new Expr.Lower(new Form.Arrow(forms, arrow.result()), callee, at),
                arguments,
                arrow.result().type(),
                at);
        Type.Arrow type = (Type.Arrow) arrow.type();
        return new Expr.Let(
                callee.name(), function, notes.typed(new Expr.Lambda(names, call, type, at), stated), type, at);
    }

    private static boolean isNarrowFunction(Form form) {
        return form instanceof Form.Arrow && hasWidth(form);
    }

    private static boolean hasWidth(Form form) {
        return form.width().isNarrow()
                || form instanceof Form.Arrow arrow
                        && (hasWidth(arrow.result())
                                || arrow.parameters().stream().anyMatch(StatedWidths::hasWidth));
    }
}
