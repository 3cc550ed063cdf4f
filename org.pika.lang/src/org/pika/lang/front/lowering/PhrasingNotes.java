package org.pika.lang.front.lowering;

import com.google.common.collect.Iterables;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.pika.lang.core.Expr;
import org.pika.lang.core.GenericType;
import org.pika.lang.core.Phrasing;
import org.pika.lang.front.types.CoreForms;
import org.pika.lang.front.types.SourceType;
import org.pika.synth.ssl.Operator;

/** Notes, while one instance of a function is lowered, what its text says with the type variables kept. */
final class PhrasingNotes {
    private final CoreForms forms;
    private final Map<Expr, Phrasing.Use> uses = new IdentityHashMap<>(2);
    private final Map<Expr, GenericType> results = new IdentityHashMap<>(2);

    PhrasingNotes(CoreForms forms) {
        this.forms = forms;
    }

    Phrasing of(String function) {
        return new Phrasing.Declared(function, uses, results);
    }

    Expr typed(Expr expr, SourceType type) {
        if (!forms.arguments().isEmpty()) {
            results.put(expr, forms.generic(Iterables.getLast(type.positions())));
        }
        return expr;
    }

    void instance(Expr.Global use, String function, List<SourceType> arguments) {
        if (!arguments.isEmpty()) {
            uses.put(
                    use,
                    new Phrasing.Instance(
                            function, arguments.stream().map(forms::generic).toList()));
        }
    }

    void comparison(Expr lowered, Operator operator, SourceType type, Expr left, Expr right) {
        uses.put(lowered, new Phrasing.Comparison(operator, forms.generic(type), left, right));
    }

    /** {@code type} is that of the primitive, whose result is the array. */
    void update(Expr.Lambda primitive, SourceType type) {
        SourceType.Applied array =
                (SourceType.Applied) Iterables.getLast(type.positions()).known();
        uses.put(
                primitive.body(),
                new Phrasing.Update(forms.generic(array.arguments().get(0))));
    }
}
