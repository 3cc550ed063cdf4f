package org.pika.tests.machine;

import java.nio.file.Path;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Program;
import org.pika.lang.front.Frontend;
import org.pika.lang.run.machine.EvaluationLimits;
import org.pika.lang.run.machine.HeapImage;
import org.pika.lang.run.machine.Machine;
import org.pika.lang.run.machine.MachineValue;
import org.pika.lang.run.machine.StandIns;
import org.pika.lang.source.Sources;
import org.pika.tests.support.Project;

/** An expression in the scope of {@code shapes.pika}. */
record Shapes(Program program, Expr expression) {
    static final Path FILE = Project.root().resolve("org.pika.tests/src/test/resources/machine/shapes.pika");

    static Shapes of(String expression) {
        var loaded = new Frontend().loadExpression(FILE, Sources.disk(), expression);
        Expr checked = loaded.expression().orElseThrow(() -> new AssertionError(loaded.diagnostics()));
        return new Shapes(loaded.program().orElseThrow(), checked);
    }

    MachineValue value(EvaluationLimits limits) {
        return new Machine(program, limits, StandIns.NONE).evaluate(expression);
    }

    MachineValue value() {
        return value(EvaluationLimits.standard());
    }

    HeapImage heap() {
        return HeapImage.ofResult(program, expression, value()).orElseThrow();
    }
}
