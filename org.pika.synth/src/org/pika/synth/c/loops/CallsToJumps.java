package org.pika.synth.c.loops;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.c.cleanup.Roots;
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
    private final Optional<Twin> twin;
    private final Roots roots;
    private final ResultRegisters results;
    private final Optional<ExplicitStack> frames;
    private final List<Stmt> exit;
    private final BaseCases baseCases;

    /** {@code exit} ends an activation, once its result has been delivered. */
    CallsToJumps(
            Map<String, CFunction> members,
            Optional<Twin> twin,
            Roots roots,
            ResultRegisters results,
            Optional<ExplicitStack> frames,
            List<Stmt> exit) {
        this.members = members;
        this.twin = twin;
        this.roots = roots;
        this.results = results;
        this.frames = frames;
        this.exit = exit;
        this.baseCases = new BaseCases(List.copyOf(members.values()));
    }

    LabelledBlock block(CFunction member) {
        List<Stmt> delivering = delivering(member, member.body());
        List<Stmt> body = frames.map(stack -> Spills.introduce(
                        delivering, stack, each -> innerCall(each).isPresent()))
                .orElse(delivering);
        return new LabelledBlock(member.name(), path(member, body));
    }

    /** The members that a last call may leave a block to. */
    private Set<String> loopOf(CFunction member) {
        return twin.map(it -> it.loopOf(member.name())).orElse(members.keySet());
    }

    /** The last call of a path, if it needs no frame. */
    private Optional<LastCall> jumping(CFunction member, List<Stmt> path) {
        return LastCall.of(path)
                .filter(call -> loopOf(member).contains(call.callee())
                        || members.containsKey(call.callee())
                                && call.hole().isEmpty()
                                && !twin.orElseThrow().hasCell(member.name()));
    }

    /** Delivers the result of each path whose last call fills a block. */
    private List<Stmt> delivering(CFunction member, List<Stmt> path) {
        List<Stmt> out = new ArrayList<>(path);
        out.set(path.size() - 1, path.get(path.size() - 1).mapBodies(body -> delivering(member, body)));
        jumping(member, path)
                .ifPresent(call -> out.addAll(
                        call.delivery(path.subList(0, path.size() - LastCall.STATEMENTS), loopOf(member)),
                        results.deliver(member, call.result())));
        return out;
    }

    /** Works backwards, since a call's frame depends on all that follows it. */
    private List<Stmt> path(CFunction member, List<Stmt> path) {
        Optional<LastCall> last = jumping(member, path);
        List<Stmt> steps = path.subList(0, path.size() - (last.isPresent() ? LastCall.STATEMENTS : 1));
        List<Stmt> rest =
                last.map(call -> lastCall(member, call)).orElseGet(() -> ending(member, path.get(path.size() - 1)));
        int end = steps.size();
        for (int i = end - 1; i >= 0 && frames.isPresent(); i--) {
            Optional<Call> call = innerCall(steps.get(i));
            if (call.isPresent()) {
                rest = suspend(member, steps.get(i), call.orElseThrow(), join(steps.subList(i + 1, end), rest));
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
    private List<Stmt> suspend(CFunction member, Stmt original, Call call, List<Stmt> rest) {
        if (results.usesHoles() && twin.isEmpty() && LastCall.filling(original).isPresent()) {
            CExpr cell = original.expressions().get(0);
            Assign intoCell = new Assign(results.hole(call.type()), CExprs.addressOf(cell));
            return unlessLeaf(member, call, Optional.of(cell), jump(call, List.of(intoCell)), rest);
        }
        Stmt statement = roots.dropStore(original);
        Jump jump = jump(call, results.intoRegister(call.callee(), call.operands()));
        if (call.type().equals(CType.VOID)) {
            return unlessLeaf(member, call, Optional.empty(), jump, rest);
        }
        CExpr.Variable register = results.register(call.type());
        List<Stmt> receive = statement instanceof Stmt.Do
                ? List.of()
                : List.of(statement.map(value -> value instanceof Call ? register : value, body -> body));
        return frames.orElseThrow()
                .suspend(jump, receive, Optional.of(register).filter(it -> results.usesHoles()), rest);
    }

    /** If all that follows is one more call, a base case goes straight on to that, without a frame. */
    private List<Stmt> unlessLeaf(CFunction member, Call call, Optional<CExpr> cell, Jump jump, List<Stmt> rest) {
        List<Stmt> pushing = frames.orElseThrow().suspend(jump, List.of(), Optional.empty(), rest);
        Optional<BaseCases.Shortcut> base = baseCases.of(call, member);
        if (base.isEmpty() || !(rest.get(0) instanceof Jump next) || !members.containsKey(next.label())) {
            return pushing;
        }
        List<Stmt> store =
                cell
                        .filter(it ->
                                !base.orElseThrow().value().equals(call.callee().initial(call.operands())))
                        .stream()
                        .<Stmt>map(place ->
                                new Assign(place, base.orElseThrow().value().orElseThrow()))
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
