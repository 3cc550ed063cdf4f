package org.pika.synth.c.loops;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;

/**
 * Trusted step: how a certificate reads the last calls of a group before loops. Each is a {@link Stmt.Jump} with the
 * arguments as the values of its moves. If one fills a block, the members get back the result cell that their procedures
 * have. Only its owner can reach that cell, so it may be written before a call, and keeps the argument that it began with. With an explicit
 * stack, any other call of a member that fills a block is given that cell too.
 */
public final class ResultCell {
    public static final Variable RESULT = new Variable("#result", CType.WORD);
    public static final Variable CELL = new Variable("#cell", new CType.Pointer(CType.WORD, false));

    private final CFunction member;
    private final Set<String> group;
    private final boolean isExplicit;
    private final boolean fillsAll;

    private ResultCell(CFunction member, MergedGroup group) {
        this.member = member;
        this.group = group.members().keySet();
        this.isExplicit = group.usesHoles();
        this.fillsAll = isExplicit && group.frames().isPresent();
    }

    public static CFunction read(CFunction member, MergedGroup group) {
        return member.withBody(new ResultCell(member, group).path(member.body()));
    }

    private List<Stmt> path(List<Stmt> path) {
        Optional<LastCall> found = LastCall.of(path).filter(call -> group.contains(call.callee()));
        List<Stmt> out = new ArrayList<>(path.subList(0, path.size() - (found.isPresent() ? LastCall.STATEMENTS : 1)));
        if (found.isPresent()) {
            lastCall(found.orElseThrow(), out);
        } else if (isExplicit && path.get(path.size() - 1) instanceof Stmt.Return exit) {
            out.addAll(deliver(exit.value()));
            out.add(new Stmt.Return(Optional.of(RESULT)));
        } else {
            out.add(path.get(path.size() - 1).mapBodies(this::path));
        }
        return fillsAll ? out.stream().map(this::passCell).toList() : out;
    }

    /** The name under which a member is called with its result cell as a first argument. */
    public static String into(String member) {
        return member + " into";
    }

    private Stmt passCell(Stmt statement) {
        Optional<CExpr.Call> call = LastCall.filling(statement)
                .filter(it -> group.contains(it.callee().name()));
        if (call.isEmpty()) {
            return statement;
        }
        CSignature callee = call.orElseThrow().callee();
        List<CSignature.Input> inputs = new ArrayList<>(callee.inputs());
        inputs.add(0, new CSignature.Input(CELL.hint(), CELL.type(), false));
        List<CExpr> operands = new ArrayList<>(call.orElseThrow().operands());
        operands.add(0, CExprs.addressOf(statement.expressions().get(0)));
        return new Stmt.Do(new CExpr.Call(
                new CSignature(into(callee.name()), callee.linkage(), inputs, Optional.empty(), ""), operands));
    }

    private void lastCall(LastCall last, List<Stmt> out) {
        CExpr.Call call = last.call();
        if (last.hole().isPresent()) {
            out.addAll(last.delivery(out, group), deliver(last.result()));
            out.add(new Stmt.Assign(CELL, CExprs.addressOf(last.hole().orElseThrow())));
        } else if (isExplicit) {
            out.addAll(deliver(call.callee().initial(call.operands())));
        }
        out.add(new Stmt.Jump(
                last.callee(),
                call.operands().stream()
                        .map(each -> new Stmt.Assign(each, each))
                        .toList()));
    }

    private List<Stmt> deliver(Optional<CExpr> value) {
        return value.isEmpty() || value.equals(member.signature().initial(member.parameters()))
                ? List.of()
                : List.of(new Stmt.Assign(CExprs.dereference(CELL), value.orElseThrow()));
    }
}
