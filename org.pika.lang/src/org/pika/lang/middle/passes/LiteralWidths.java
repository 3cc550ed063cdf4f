package org.pika.lang.middle.passes;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Form;
import org.pika.lang.core.Function;
import org.pika.lang.core.NarrowPlace;
import org.pika.lang.core.Position;
import org.pika.lang.core.Program;
import org.pika.lang.errors.CompileException;
import org.pika.lang.errors.WidthProblem;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.Foreign;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Value;
import org.pika.synth.representation.Slot;
import org.pika.synth.ssl.Width;

/** Refuses a literal that does not fit the place that it is written in. */
final class LiteralWidths {
    private LiteralWidths() {}

    /** Against the widths of signatures and data declarations, in all functions and tests. */
    static void checkDeclared(Program program) {
        Deque<Expr> pending = new ArrayDeque<>();
        for (Function function : program.functions().values()) {
            for (Function.Equation equation : function.equations()) {
                for (Function.Guarded body : equation.bodies()) {
                    if (function.result().width().isNarrow()) {
                        check(
                                body.body(),
                                NarrowPlace.ofResult(
                                        function.generic().name(),
                                        function.result().width()));
                    }
                    pending.add(body.guard());
                    pending.add(body.body());
                }
            }
        }
        program.tests().forEach(test -> pending.addAll(List.of(test.actual(), test.expected())));
        while (!pending.isEmpty()) {
            Expr expr = pending.remove();
            pending.addAll(expr.parts());
            if (expr instanceof Expr.Lower lower && lower.form().width().isNarrow()) {
                check(lower.value(), NarrowPlace.stated(lower.form().width()));
            } else if (expr instanceof Expr.Apply call) {
                checkArguments(call.function(), call.arguments(), program);
            }
        }
    }

    private static void checkArguments(Expr callee, List<Expr> arguments, Program program) {
        for (int i = 0; i < arguments.size(); i++) {
            if (callee instanceof Expr.Construct construct
                    && construct.constructor().width(i).isNarrow()) {
                check(arguments.get(i), NarrowPlace.ofField(i, construct.constructor()));
            } else if (callee instanceof Expr.Global global) {
                Function function = program.functions().get(global.name());
                if (width(function.parameters(), i).isNarrow()) {
                    check(
                            arguments.get(i),
                            NarrowPlace.ofParameter(function.generic().name(), width(function.parameters(), i)));
                }
            } else if (callee instanceof Expr.Lower lower && lower.form() instanceof Form.Arrow stated) {
                check(arguments.get(i), NarrowPlace.stated(width(stated.parameters(), i)));
            }
        }
        if (callee instanceof Expr.Lower lower) {
            checkArguments(lower.value(), arguments, program);
        }
    }

    private static Width width(List<Form> parameters, int index) {
        return index < parameters.size() ? parameters.get(index).width() : Width.WORD;
    }

    private static void check(Expr expr, NarrowPlace place) {
        if (expr instanceof Expr.IntValue literal) {
            check(literal.value(), place, literal.position());
        } else if (expr instanceof Expr.If test) {
            List.of(test.yes(), test.no()).forEach(branch -> check(branch, place));
        } else if (expr instanceof Expr.Case choice) {
            choice.arms().forEach(arm -> arm.bodies().forEach(guarded -> check(guarded.body(), place)));
        } else if (expr instanceof Expr.Let let) {
            check(let.body(), place);
        }
    }

    /** Against the widths of the layouts that were chosen. */
    static void checkLaidOut(FlatProgram program) {
        LayoutTable layouts = new LayoutTable(program.source());
        for (Routine routine : program.routines().values()) {
            for (Body node : routine.body().nodes()) {
                if (node instanceof Body.Let let) {
                    checkOperands(let, layouts, program);
                }
            }
        }
    }

    private static void checkOperands(Body.Let let, LayoutTable layouts, FlatProgram program) {
        List<Value> operands = let.operands();
        for (int i = 0; i < operands.size(); i++) {
            if (!(operands.get(i) instanceof Value.Int literal)) {
                continue;
            }
            if (let.operation() instanceof Operation.Construct construct) {
                Slot.Field field = layouts.of(let.variable())
                        .variant(construct.constructor())
                        .fields()
                        .get(i);
                // A declared width has its test already.
                if (construct.constructor().width(i).holds(literal.value())) {
                    check(literal.value(), NarrowPlace.ofField(field, construct.constructor()), construct.position());
                }
            } else if (let.operation() instanceof Operation.Call call
                    && program.foreign().containsKey(call.callee())) {
                Foreign callee = program.foreign().get(call.callee());
                check(
                        literal.value(),
                        callee.parameter(callee.forms().parameters().get(i).width()),
                        call.position());
            }
        }
    }

    private static void check(long literal, NarrowPlace place, Position position) {
        if (!place.width().holds(literal)) {
            throw new CompileException(new WidthProblem.DoesNotFit(position, literal, place));
        }
    }
}
