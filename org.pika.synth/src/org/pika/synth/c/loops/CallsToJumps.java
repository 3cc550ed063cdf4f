package org.pika.synth.c.loops;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Call;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.c.tree.Stmt.Assign;
import org.pika.synth.c.tree.Stmt.Jump;

/** Checked step: calls within a group to jumps. A last call just jumps; any other goes through {@link ExplicitStack}. */
final class CallsToJumps {
    private final Map<String, CFunction> members;
    private final ResultRegisters results;
    private final Optional<ExplicitStack> frames;
    private final List<Stmt> exit;
    private final BaseCases baseCases;

    /** {@code exit} ends an activation, once its result has been delivered. */
    CallsToJumps(
            Map<String, CFunction> members, ResultRegisters results, Optional<ExplicitStack> frames, List<Stmt> exit) {
        this.members = members;
        this.results = results;
        this.frames = frames;
        this.exit = exit;
        this.baseCases = new BaseCases(List.copyOf(members.values()));
    }

    LabelledBlock block(CFunction member) {
        List<Stmt> body = frames.map(stack -> Spills.introduce(
                        member.body(), stack, each -> innerCall(each).isPresent()))
                .orElse(member.body());
        return new LabelledBlock(member.name(), path(member, body));
    }

    /** Works backwards, since a call's frame depends on all that follows it. */
    private List<Stmt> path(CFunction member, List<Stmt> path) {
        Optional<LastCall> last = LastCall.of(path).filter(call -> members.containsKey(call.callee()));
        List<Stmt> steps = new ArrayList<>(path.subList(0, path.size() - (last.isPresent() ? LastCall.STATEMENTS : 1)));
        last.ifPresent(
                call -> steps.addAll(call.delivery(steps, members.keySet()), results.deliver(member, call.result())));
        List<Stmt> rest =
                last.map(call -> lastCall(member, call)).orElseGet(() -> ending(member, path.get(path.size() - 1)));
        int end = steps.size();
        for (int i = end - 1; i >= 0 && frames.isPresent(); i--) {
            Optional<Call> call = innerCall(steps.get(i));
            if (call.isPresent()) {
                rest = suspend(steps.get(i), call.orElseThrow(), join(steps.subList(i + 1, end), rest));
                end = i;
            }
        }
        return join(steps.subList(0, end), rest);
    }

    private List<Stmt> ending(CFunction member, Stmt last) {
        if (!(last instanceof Stmt.Return returned)) {
            return List.of(last.mapBodies(body -> path(member, body)));
        }
        return results.usesHoles() || frames.isPresent()
                ? join(results.deliver(member, returned.value()), exit)
                : List.of(returned);
    }

    private List<Stmt> lastCall(CFunction member, LastCall last) {
        Call call = last.call();
        List<Assign> moves = new ArrayList<>();
        List<Stmt> before = List.of();
        if (last.hole().isPresent()) {
            moves.add(new Assign(
                    results.hole(call.type()), CExprs.addressOf(last.hole().orElseThrow())));
        } else if (results.usesHoles() && !call.type().equals(CType.VOID)) {
            before = results.deliver(member, call.callee().initial(call.operands()));
            // Says that the hole is still needed, should a frame have to save it.
            moves.add(new Assign(results.hole(call.type()), results.hole(call.type())));
        }
        return join(before, List.of(jump(call, moves)));
    }

    private Optional<Call> innerCall(Stmt statement) {
        return statement.expressions().stream()
                .filter(Call.class::isInstance)
                .map(Call.class::cast)
                .filter(call -> members.containsKey(call.callee().name()))
                .findFirst();
    }

    /** With holes, the register that the callee fills may hold the start of an unfinished result, and is saved. */
    private List<Stmt> suspend(Stmt statement, Call call, List<Stmt> rest) {
        if (results.usesHoles()
                && statement instanceof Assign assign
                && assign.target().type().equals(call.type().storage())) {
            Assign intoCell = new Assign(results.hole(call.type()), CExprs.addressOf(assign.target()));
            return unlessLeaf(call, Optional.of(assign.target()), jump(call, List.of(intoCell)), rest);
        }
        Jump jump = jump(call, results.intoRegister(call.callee(), call.operands()));
        if (call.type().equals(CType.VOID)) {
            return unlessLeaf(call, Optional.empty(), jump, rest);
        }
        CExpr.Variable register = results.register(call.type());
        List<Stmt> receive = statement instanceof Stmt.Do
                ? List.of()
                : List.of(statement.map(value -> value instanceof Call ? register : value, body -> body));
        return frames.orElseThrow()
                .suspend(jump, receive, Optional.of(register).filter(it -> results.usesHoles()), rest);
    }

    /** If all that follows is one more call, a base case goes straight on to that, without a frame. */
    private List<Stmt> unlessLeaf(Call call, Optional<CExpr> cell, Jump jump, List<Stmt> rest) {
        List<Stmt> pushing = frames.orElseThrow().suspend(jump, List.of(), Optional.empty(), rest);
        Optional<BaseCases.Shortcut> base = baseCases.of(call);
        if (base.isEmpty() || !(rest.get(0) instanceof Jump next) || !members.containsKey(next.label())) {
            return pushing;
        }
        List<Stmt> store = cell.stream()
                .<Stmt>map(place -> new Assign(place, base.orElseThrow().value().orElseThrow()))
                .toList();
        return List.of(new Stmt.Branch(base.orElseThrow().test(), join(store, rest), pushing));
    }

    private Jump jump(Call call, List<Assign> others) {
        CFunction callee = members.get(call.callee().name());
        List<Assign> moves = new ArrayList<>(others);
        for (int i = 0; i < call.operands().size(); i++) {
            moves.add(new Assign(callee.parameters().get(i), call.operands().get(i)));
        }
        return new Jump(callee.name(), moves);
    }

    static List<Stmt> join(List<Stmt> first, List<Stmt> second) {
        List<Stmt> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }
}
