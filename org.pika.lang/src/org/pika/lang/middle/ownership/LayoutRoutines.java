package org.pika.lang.middle.ownership;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Position;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Origin;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;

/** Constructors, copies and conversions as routines, so that they reuse blocks and loop as the user's own do. */
record LayoutRoutines(LayoutTable layouts) {
    static Origin origin(Layout layout, String doc) {
        return new Origin(Origin.Kind.FUNCTION, layout.name(), layout.name(), doc, layout.position());
    }

    Routine constructor(Layout layout, Constructor constructor) {
        List<Variable> fields = layouts.fields(layout, constructor);
        Origin origin = origin(layout, "Builds `" + constructor.name() + "`.");
        return routine(origin, fields, layout, build(layout, constructor, fields));
    }

    /** A routine that only hands its argument to the conversion or copy between the two layouts. */
    Routine forwarding(Layout from, Layout to, Origin origin) {
        Variable source = variable(from.root(), from);
        Operation convert = new Operation.Convert(new Value.Use(source, to.position()));
        return routine(origin, List.of(source), to, Body.returning(variable("copy", to), convert, to.position()));
    }

    /** With one layout on both sides this is its copy. A consumed field that has the right layout stays as it is. */
    Routine conversion(Layout from, Layout to, boolean consumes, Origin origin) {
        Variable source = variable(from.root(), from);
        List<Body.Arm> arms = new ArrayList<>();
        for (Layout.Case each : from.cases()) {
            Constructor constructor = each.constructor();
            List<Variable> fields = layouts.fields(from, constructor);
            List<Variable> converted = layouts.fields(to, constructor);
            List<Integer> changing = new ArrayList<>();
            for (int i = 0; i < fields.size(); i++) {
                Variable field = fields.get(i);
                boolean fits = field.form().equals(converted.get(i).form());
                if (fits && (consumes || !field.isData() || layouts.of(field).size() == 0)) {
                    converted.set(i, field);
                } else {
                    converted.set(
                            i,
                            new Variable(field.name() + "Copy", converted.get(i).form()));
                    changing.add(i);
                }
            }
            // The last conversion becomes the loop, so it should be the one that goes on along the structure.
            changing.sort(Comparator.comparing(
                    index -> fields.get(index).form().type().equals(from.type())));
            Body body = build(to, constructor, converted);
            for (int i = changing.size() - 1; i >= 0; i--) {
                Value.Use field = new Value.Use(fields.get(changing.get(i)), to.position());
                body = new Body.Let(converted.get(changing.get(i)), new Operation.Convert(field), body);
            }
            arms.add(new Body.Arm(constructor, fields, body));
        }
        return routine(
                origin,
                List.of(source),
                to,
                new Body.Match(new Value.Use(source, to.position()), arms, Optional.empty()));
    }

    private static Routine routine(Origin origin, List<Variable> parameters, Layout result, Body body) {
        return new Routine(result.name(), origin, parameters, LayoutTable.form(result, Form.Mode.UNSTATED), body);
    }

    private static Body build(Layout layout, Constructor constructor, List<Variable> fields) {
        Position position = layout.position();
        Operation construct = new Operation.Construct(constructor, Value.uses(fields, position), position);
        return Body.returning(variable("node", layout), construct, position);
    }

    private static Variable variable(String name, Layout layout) {
        return new Variable(name, LayoutTable.form(layout, Form.Mode.UNSTATED));
    }
}
