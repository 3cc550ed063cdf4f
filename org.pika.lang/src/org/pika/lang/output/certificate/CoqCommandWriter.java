package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.string;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.pika.lang.output.certificate.CoqOperandWriter.Unreadable;
import org.pika.synth.c.loops.ResultCell;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Operation;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.COperator;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;

/** Prints a C function as a {@code routine} of {@code Statements.v}, statement for statement. */
final class CoqCommandWriter {
    private static final String CARRIER = string(CoqOperandWriter.CARRIER);
    private static final Stmt RETURN = new Stmt.Return(Optional.empty());

    /**
     * What a function after loops has beyond one before them. A function without a result returns 0, or what the callee
     * returns that {@code takesOver} its whole work.
     *
     * @param movesAddresses whether a variable may hold the address of another
     * @param shared the function of a group to which each entry passes the address of its result. It is read as a part of the
     *     entry, so all of these must have one {@link CoqOperandWriter}.
     */
    record Setting(
            Predicate<String> takesOver,
            boolean movesAddresses,
            Optional<StackReading> stack,
            Optional<CFunction> shared) {
        static final Setting BEFORE = new Setting(callee -> false, false, Optional.empty(), Optional.empty());
    }

    private final CoqOperandWriter operands;
    private final Setting setting;
    private final boolean isShared;
    private Optional<String> loop = Optional.empty();

    private CoqCommandWriter(CoqOperandWriter operands, Setting setting, boolean isShared) {
        this.operands = operands;
        this.setting = setting;
        this.isShared = isShared;
    }

    /** Throws {@link Unreadable} if the function has a form without a meaning. */
    static String write(CFunction function, CoqOperandWriter operands, Setting setting) {
        boolean isShared =
                setting.shared.filter(it -> it.name().equals(function.name())).isPresent();
        List<Stmt> body =
                setting.stack.map(stack -> stack.read(function.body())).orElse(function.body());
        return "Routine " + Gallina.list(isShared ? List.of() : function.parameters(), operands::name) + " "
                + new CoqCommandWriter(operands, setting, isShared).block(body, 1);
    }

    /** The name under which a member of a group is entered by a last call. */
    static String bodyOf(String member) {
        return member + " body";
    }

    private String block(List<Stmt> body, int depth) {
        return list(commands(body, depth), depth);
    }

    private static String list(List<String> commands, int depth) {
        String gap = commands.size() > 1 ? Gallina.line(depth) : "";
        return "[" + gap + String.join(";" + gap, commands) + "]";
    }

    private List<String> commands(List<Stmt> body, int depth) {
        List<String> out = new ArrayList<>();
        for (int i = 0; i < body.size(); i++) {
            Stmt statement = body.get(i);
            Optional<Stmt> previous = i > 0 ? Optional.of(body.get(i - 1)) : Optional.empty();
            Optional<List<String>> onStack = setting.stack.flatMap(stack -> stack.commands(statement));
            setting.stack.flatMap(stack -> stack.filling(previous, statement)).ifPresent(out::add);
            if (onStack.isPresent()) {
                out.addAll(onStack.orElseThrow());
            } else if (statement instanceof Stmt.Loop repeated && previous.orElse(null) instanceof Stmt.Label label) {
                loop = Optional.of(string(label.name()));
                String test = repeated.condition()
                        .map(it -> condition(it, out, depth))
                        .orElse("1");
                out.add("While " + loop.orElseThrow() + " " + test + " " + block(repeated.repeated(), depth + 1));
                loop = Optional.empty();
            } else if (i == body.size() - 2 && handsOver(statement, body.get(i + 1), out, depth)) {
                break;
            } else {
                command(statement, out, depth);
            }
        }
        return out;
    }

    /** Prints a call and the return that follows it, if the callee does all of the function's work. */
    private boolean handsOver(Stmt statement, Stmt next, List<String> out, int depth) {
        if (!(statement instanceof Stmt.Do step
                && step.effect() instanceof CExpr.Call call
                && call.type().equals(CType.VOID)
                && next instanceof Stmt.Return exit)) {
            return false;
        }
        if (setting.shared.filter(it -> it.name().equals(call.callee().name())).isPresent()) {
            enter(setting.shared.orElseThrow(), call.operands(), exit.value(), out, depth);
            return true;
        } else if (exit.value().isEmpty()
                && setting.takesOver.test(call.callee().name())) {
            out.add("Return " + value(call, out, depth));
            return true;
        }
        return false;
    }

    /** The entry's result becomes the variable that the shared function ends by returning. */
    private void enter(CFunction shared, List<CExpr> arguments, Optional<CExpr> result, List<String> out, int depth) {
        if (!result.stream().allMatch(Variable.class::isInstance)) {
            throw new Unreadable();
        }
        set(operands.name(ResultCell.RESULT), result.orElse(CExprs.zero(CType.WORD)), out, depth);
        for (int i = 0; i < arguments.size(); i++) {
            boolean isCell = result.map(CExprs::addressOf).equals(Optional.of(arguments.get(i)));
            set(
                    operands.name(shared.parameters().get(i)),
                    isCell ? CExprs.addressOf(ResultCell.RESULT) : arguments.get(i),
                    out,
                    depth);
        }
        out.add("Enter " + string(shared.name()) + " []");
    }

    private void command(Stmt statement, List<String> out, int depth) {
        if (statement instanceof Stmt.Let let) {
            set(operands.name(let.variable()), let.value(), out, depth);
        } else if (statement instanceof Stmt.Assign assign) {
            assign(assign, out, depth);
        } else if (statement instanceof Stmt.Do step) {
            set(string(""), step.effect(), out, depth);
        } else if (statement instanceof Stmt.Stop stop) {
            out.addAll(List.of("Do " + operands.call(stop.effect()), "Fault"));
        } else if (isShared && statement.equals(RETURN)) {
            out.add("Close");
        } else if (statement instanceof Stmt.Return exit) {
            out.add("Return " + exit.value().map(it -> value(it, out, depth)).orElse("0"));
        } else if (statement instanceof Stmt.When test) {
            out.add("If " + condition(test.condition(), out, depth) + " " + block(test.then(), depth + 1) + " []");
        } else if (isTwoWay(statement)) {
            out.add(tests(statement, out, depth));
        } else if (statement instanceof Stmt.Switch choice) {
            out.add(cases(choice, depth + 1));
        } else if (statement instanceof Stmt.Jump call) {
            out.add("Enter " + string(bodyOf(call.label())) + " "
                    + operands.all(call.moves().stream().map(Stmt.Assign::value).toList()));
        } else if (statement instanceof Stmt.Label label) {
            out.add("Label " + string(label.name()));
        } else if (statement instanceof Stmt.Goto jump) {
            out.add("Goto " + string(jump.label()));
        } else if (statement.equals(Stmt.CONTINUE)) {
            out.add("Goto " + loop.orElseThrow(Unreadable::new));
        } else {
            throw new Unreadable();
        }
    }

    private static boolean isTwoWay(Stmt statement) {
        return statement instanceof Stmt.Branch || statement instanceof Stmt.Either;
    }

    /** A loop follows the tests that end one another's second branches, so that a long chain is not copied at each. */
    private String tests(Stmt first, List<String> out, int outermost) {
        StringBuilder text = new StringBuilder();
        Stmt test = first;
        String condition = condition(test.expressions().get(0), out, outermost);
        for (int depth = outermost + 1; ; depth++) {
            text.append("If " + condition + " " + block(test.bodies().get(0), depth) + " ");
            List<Stmt> no = test.bodies().get(1);
            if (no.isEmpty() || !isTwoWay(no.get(no.size() - 1))) {
                return text + block(no, depth) + "]".repeat(depth - outermost - 1);
            }
            test = no.get(no.size() - 1);
            List<String> before = commands(no.subList(0, no.size() - 1), depth);
            condition = condition(test.expressions().get(0), before, depth);
            String gap = before.isEmpty() ? "" : Gallina.line(depth);
            text.append('[').append(gap);
            before.forEach(command -> text.append(command).append(';').append(gap));
        }
    }

    /** A case that would fall into the next is a fault. */
    private String cases(Stmt.Switch choice, int depth) {
        String subject = operands.write(choice.subject());
        StringBuilder text = new StringBuilder();
        int last = choice.cases().size() - 1;
        for (int i = 0; i <= last; i++) {
            List<Stmt> body = choice.cases().get(i).body();
            List<String> commands = new ArrayList<>();
            if (!body.equals(List.of(Stmt.BREAK))) {
                commands.addAll(commands(body, depth));
                commands.add("Fault");
            }
            String test = "If (EQ " + subject + " "
                    + Gallina.number(choice.cases().get(i).value()) + ") ";
            text.append(i == last ? list(commands, depth) : (i == 0 ? "" : "[") + test + list(commands, depth) + " ");
        }
        return last == 0
                ? "If 1 " + text + " []"
                : text.append("]".repeat(last - 1)).toString();
    }

    private void assign(Stmt.Assign assign, List<String> out, int depth) {
        if (assign.target() instanceof Variable variable) {
            set(operands.name(variable), assign.value(), out, depth);
        } else if (operandOf(COperator.DEREFERENCE, assign.target()).orElse(null) instanceof Variable pointer) {
            out.add("Put " + operands.name(pointer) + " " + value(assign.value(), out, depth));
        } else {
            out.add("Write " + operands.address(assign.target()) + " " + value(assign.value(), out, depth));
        }
    }

    private void set(String variable, CExpr value, List<String> out, int depth) {
        if (operandOf(COperator.ADDRESS, value).orElse(null) instanceof Variable target) {
            out.add("Aim " + variable + " " + operands.name(target));
        } else if (setting.movesAddresses && value instanceof Variable source) {
            out.add("Copy " + variable + " " + operands.name(source));
        } else if (!CoqOperandWriter.hasEffect(value)) {
            out.add("Set_ " + variable + " " + operands.write(value));
        } else if (value instanceof CExpr.Expansion root) {
            set(CARRIER, root.operands().get(0), out, depth);
            out.add("Set_ " + variable + " " + operands.afterFirst(root));
        } else if (operandOf(COperator.CONDITIONAL, value).isPresent()) {
            StringBuilder choice =
                    new StringBuilder("If " + operands.test(value.operands().get(0)));
            for (CExpr side : value.operands().subList(1, value.operands().size())) {
                List<String> commands = new ArrayList<>();
                set(variable, side, commands, depth + 1);
                choice.append(' ').append(list(commands, depth + 1));
            }
            out.add(choice.toString());
        } else {
            out.add((variable.equals(string("")) ? "Do " : "Call " + variable + " ") + operands.call(value));
        }
    }

    /** An effect comes first, as a command of its own. */
    private String value(CExpr value, List<String> out, int depth) {
        if (!CoqOperandWriter.hasEffect(value)) {
            return operands.write(value);
        }
        Optional<CExpr> negated = operandOf(COperator.NOT, value);
        set(CARRIER, negated.orElse(value), out, depth);
        return negated.isPresent() ? "(NEGATED " + carried(negated.orElseThrow()) + ")" : CARRIER;
    }

    private String condition(CExpr condition, List<String> out, int depth) {
        String value = value(condition, out, depth);
        return CExprs.isTest(condition) ? value : operands.truth(value);
    }

    private String carried(CExpr condition) {
        return CExprs.isTest(condition) ? CARRIER : operands.truth(CARRIER);
    }

    private static Optional<CExpr> operandOf(COperator operator, CExpr expression) {
        return expression instanceof Operation operation && operation.operator() == operator
                ? Optional.of(operation.operands().get(0))
                : Optional.empty();
    }
}
