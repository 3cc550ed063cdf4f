package org.pika.lang.middle.passes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.lang.core.Form;
import org.pika.lang.core.Type;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Origin;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.middle.flat.VariableUses;
import org.pika.synth.ssl.Operator;

/**
 * Gives sums and products an accumulator, after Burstall and Darlington, <i>A Transformation System for Developing
 * Recursive Programs</i> (JACM 1977), so that {@code h + sum t} ends in a tail call. Wrapping addition and
 * multiplication are associative and commutative, so the result is the same.
 */
public final class Accumulate {
    private static final Form INT = new Form.Plain(Type.Scalar.INT);

    private final Set<String> group;
    private final Operator operator;
    private final Variable total;
    private final Value.Use soFar;
    private final VariableUses mentions;
    private boolean gained;

    private Accumulate(Set<String> group, Operator operator, Routine routine) {
        this.group = group;
        this.operator = operator;
        this.total = new Variable(operator == Operator.ADD ? "total" : "product", INT);
        this.soFar = new Value.Use(total, routine.origin().position());
        this.mentions = VariableUses.in(routine.body());
    }

    public static FlatProgram run(FlatProgram program) {
        Map<String, Routine> routines = new HashMap<>(program.routines());
        for (List<String> group : program.recursion().calleesFirst()) {
            List<Routine> members = group.stream()
                    .map(routines::get)
                    .filter(each -> each.result().equals(INT))
                    .toList();
            transform(members, Operator.ADD)
                    .or(() -> transform(members, Operator.MULTIPLY))
                    .ifPresent(changed -> changed.forEach(routine -> routines.put(routine.name(), routine)));
        }
        return program.with(routines);
    }

    /** The members and their accumulating twins, if that makes any call a tail call. */
    private static Optional<List<Routine>> transform(List<Routine> members, Operator operator) {
        Set<String> group = Set.copyOf(members.stream().map(Routine::name).toList());
        List<Routine> changed = new ArrayList<>();
        boolean gained = false;
        for (Routine routine : members) {
            Accumulate pass = new Accumulate(group, operator, routine);
            changed.add(pass.accumulating(routine));
            changed.add(pass.starting(routine));
            gained |= pass.gained;
        }
        return gained ? Optional.of(changed) : Optional.empty();
    }

    private Routine accumulating(Routine routine) {
        Origin from = routine.origin();
        return new Routine(
                twin(routine.name()),
                new Origin(from.kind(), from.function(), from.stem() + "_onto", "", from.position()),
                new Routine.Meaning(
                        routine.meaning().of(),
                        Optional.of(operator),
                        routine.meaning().inlining()),
                prepend(total, routine.parameters()),
                INT,
                rewrite(routine.body()));
    }

    private Routine starting(Routine routine) {
        Origin origin = routine.origin();
        List<Value> arguments = Value.uses(routine.parameters(), origin.position());
        Operation.Call call = new Operation.Call(routine.name(), arguments, routine.plainForms(), origin.position());
        return routine.with(Body.tailCall(onto(unit(), call)));
    }

    private static String twin(String routine) {
        return routine + "/onto";
    }

    private Value unit() {
        return new Value.Int(operator == Operator.ADD ? 0 : 1);
    }

    private static Operation.Call onto(Value start, Operation.Call call) {
        Form.Arrow stated = new Form.Arrow(prepend(INT, call.stated().parameters()), INT);
        return new Operation.Call(twin(call.callee()), prepend(start, call.operands()), stated, call.position());
    }

    private static <T> List<T> prepend(T first, List<T> others) {
        List<T> all = new ArrayList<>(List.of(first));
        all.addAll(others);
        return all;
    }

    private Body rewrite(Body body) {
        List<Body.Let> lets = new ArrayList<>();
        Body end = body;
        while (end instanceof Body.Let let) {
            lets.add(let);
            end = let.rest();
        }
        Body rewritten = end instanceof Body.Return result ? ending(result.value(), lets) : end.mapNext(this::rewrite);
        for (int i = lets.size() - 1; i >= 0; i--) {
            Body.Let let = lets.get(i);
            rewritten = new Body.Let(
                    let.variable(),
                    recursive(let).<Operation>map(call -> onto(unit(), call)).orElse(let.operation()),
                    rewritten);
        }
        return rewritten;
    }

    private Optional<Operation.Call> recursive(Body.Let let) {
        return let.operation() instanceof Operation.Call call && group.contains(call.callee())
                ? Optional.of(call)
                : Optional.empty();
    }

    /** Takes the last recursive call that is a mere operand of the result out of {@code lets}, and ends with it. */
    private Body ending(Value result, List<Body.Let> lets) {
        for (int i = lets.size() - 1; i >= 0; i--) {
            Variable variable = lets.get(i).variable();
            Optional<Operation.Call> call = recursive(lets.get(i));
            if (call.isPresent() && mentions.of(variable) == 1 && isOperand(variable, result)) {
                lets.remove(i);
                gained |= !result.isAtom();
                return Body.tailCall(onto(result.replace(use -> use.variable() == variable ? soFar : use), call.get()));
            }
        }
        return new Body.Return(result.equals(unit()) ? soFar : new Value.Binary(operator, soFar, result));
    }

    private boolean isOperand(Variable variable, Value value) {
        if (value instanceof Value.Binary binary) {
            return binary.operator() == operator
                    ? isOperand(variable, binary.left()) || isOperand(variable, binary.right())
                    : operator == Operator.ADD
                            && binary.operator() == Operator.SUBTRACT
                            && isOperand(variable, binary.left());
        }
        return value instanceof Value.Use use && use.variable() == variable;
    }
}
