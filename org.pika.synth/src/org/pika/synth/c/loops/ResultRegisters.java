package org.pika.synth.c.loops;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.c.tree.Stmt.Assign;

/**
 * Where the members of a group leave their results: a variable for each type and, if any result goes into a block, a
 * pointer to the cell that is still to be filled. That pointer is the derivation's own result parameter (Leijen and
 * Lorenzen, <i>Tail Recursion Modulo Context</i>).
 */
final class ResultRegisters {
    private final boolean usesHoles;
    private final Map<CType, Variable> registers = new LinkedHashMap<>();
    private final Map<CType, Variable> holes = new LinkedHashMap<>();

    ResultRegisters(boolean usesHoles) {
        this.usesHoles = usesHoles;
    }

    boolean usesHoles() {
        return usesHoles;
    }

    Variable register(CType type) {
        return registers.computeIfAbsent(type.storage(), storage -> new Variable("result", storage));
    }

    Variable hole(CType type) {
        return holes.computeIfAbsent(
                type.storage(), storage -> new Variable("hole", new CType.Pointer(storage, false)));
    }

    boolean isRegister(Variable variable) {
        return variable.equals(registers.get(variable.type()));
    }

    List<Variable> variables() {
        List<Variable> all = new ArrayList<>(registers.values());
        all.addAll(holes.values());
        return all;
    }

    /** Delivers a member's result, unless the hole has held that value since the member began. */
    List<Stmt> deliver(CFunction member, Optional<CExpr> value) {
        CType type = member.signature().resultType();
        if (value.isEmpty() || usesHoles && value.equals(member.signature().initial(member.parameters()))) {
            return List.of();
        }
        return List.of(new Assign(usesHoles ? CExprs.dereference(hole(type)) : register(type), value.orElseThrow()));
    }

    /** The moves that make a member's result go to the register of its type. */
    List<Assign> intoRegister(CSignature callee, List<? extends CExpr> arguments) {
        if (!usesHoles || callee.output().isEmpty()) {
            return List.of();
        }
        Variable register = register(callee.resultType());
        List<Assign> moves = new ArrayList<>();
        callee.initial(arguments).ifPresent(initial -> moves.add(new Assign(register, initial)));
        moves.add(new Assign(hole(callee.resultType()), CExprs.addressOf(register)));
        return moves;
    }
}
