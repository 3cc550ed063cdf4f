package org.pika.lang.middle.flatten;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pika.lang.core.Form;
import org.pika.lang.core.Function;
import org.pika.lang.core.Pattern;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.Foreign;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.middle.specialise.FirstOrder;

/** Turns each first-order function into a routine, and into further ones for its parts. */
public final class Flatten {
    private Flatten() {}

    public static FlatProgram run(FirstOrder program) {
        Map<String, Routine> routines = new LinkedHashMap<>();
        Map<String, Foreign> foreign = new LinkedHashMap<>(program.foreign());
        ArrayCalls arrays = new ArrayCalls(foreign);
        for (FirstOrder.Instance instance : program.instances()) {
            Function function = instance.function();
            List<Variable> parameters = new ArrayList<>();
            for (Form form : function.parameters()) {
                int index = parameters.size();
                List<Pattern> column = function.equations().stream()
                        .map(equation -> equation.patterns().get(index))
                        .toList();
                parameters.add(new Variable(NameHints.forPatterns(column, form.type()), form));
            }
            List<Value> subjects = Value.uses(parameters, function.position());
            Form result = function.result().statesLayout() || function.result() instanceof Form.Narrow
                    ? function.result()
                    : new Form.Plain(function.result().type());
            ExpressionFlattener expressions = new ExpressionFlattener(
                    program.source(), new Parts(function.name(), instance.origin(), routines), arrays);
            Body.Trap failure =
                    new Body.Trap("no equation of " + instance.origin().function() + " matches", function.position());
            Body body = new MatchFlattener(expressions, subjects, result.type()).compile(function.equations(), failure);
            routines.put(function.name(), new Routine(function.name(), instance.origin(), parameters, result, body));
        }
        return new FlatProgram(program.source(), routines, foreign, program.entries());
    }
}
