package org.pika.tests.machine;

import java.nio.file.Path;
import org.pika.lang.Frontend;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Program;
import org.pika.lang.machine.Heap;
import org.pika.lang.machine.Limits;
import org.pika.lang.machine.Machine;
import org.pika.lang.machine.StandIns;
import org.pika.lang.machine.Value;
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

    Value value(Limits limits) {
        return new Machine(program, limits, StandIns.NONE).evaluate(expression);
    }

    Value value() {
        return value(Limits.standard());
    }

    Heap heap() {
        return Heap.ofResult(program, expression, value()).orElseThrow();
    }
}
