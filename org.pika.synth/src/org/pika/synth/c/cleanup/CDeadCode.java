package org.pika.synth.c.cleanup;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Call;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.Stmt;

/** Trusted step: drops the static functions, their parameters and the variables that no effect depends on. */
public final class CDeadCode {
    private final Map<String, CFunction> routines = new HashMap<>();
    private final Set<String> called = new HashSet<>();
    private final Set<Variable> needed = new HashSet<>();

    /** The values that a variable is given, which are needed only once it is. */
    private final Map<Variable, List<CExpr>> sources = new HashMap<>();

    private final Deque<CExpr> pendingValues = new ArrayDeque<>();
    private final Deque<CFunction> pendingRoutines = new ArrayDeque<>();

    private final Set<String> fixed;

    private CDeadCode(Set<String> fixed) {
        this.fixed = fixed;
    }

    /** The {@code fixed} functions keep their parameters, as exports do. */
    public static List<CFunction> remove(List<CFunction> program, Set<String> fixed) {
        CDeadCode analysis = new CDeadCode(fixed);
        program.forEach(routine -> analysis.routines.put(routine.name(), routine));
        program.stream().filter(CFunction::isExported).forEach(analysis::reach);
        analysis.propagate();
        return program.stream()
                .filter(routine -> analysis.called.contains(routine.name()))
                .map(analysis::sweep)
                .toList();
    }

    private void reach(CFunction routine) {
        if (called.add(routine.name())) {
            pendingRoutines.add(routine);
            if (fixed.contains(routine.name())) {
                pendingValues.addAll(routine.parameters());
            }
        }
    }

    private void propagate() {
        while (!pendingRoutines.isEmpty() || !pendingValues.isEmpty()) {
            if (pendingValues.isEmpty()) {
                Stmt.visit(pendingRoutines.pop().body(), this::scan);
            } else {
                need(pendingValues.pop());
            }
        }
    }

    private void scan(Stmt statement) {
        if (statement instanceof Stmt.Let let) {
            flow(let.value(), let.variable());
        } else if (statement instanceof Stmt.Assign assign && assign.target() instanceof Variable variable) {
            flow(assign.value(), variable);
        } else {
            pendingValues.addAll(statement.expressions());
        }
    }

    private void flow(CExpr value, Variable variable) {
        if (value instanceof Call || needed.contains(variable)) {
            pendingValues.add(value);
        } else {
            sources.computeIfAbsent(variable, key -> new ArrayList<>()).add(value);
        }
    }

    private void need(CExpr value) {
        CFunction callee =
                value instanceof Call call ? routines.get(call.callee().name()) : null;
        if (callee != null && !callee.isExported()) {
            reach(callee);
            for (int i = 0; i < callee.parameters().size(); i++) {
                flow(value.operands().get(i), callee.parameters().get(i));
            }
        } else if (value instanceof Variable variable && needed.add(variable)) {
            pendingValues.addAll(sources.getOrDefault(variable, List.of()));
        } else {
            pendingValues.addAll(value.operands());
        }
    }

    private CFunction sweep(CFunction routine) {
        return new CFunction(signature(routine), kept(routine, routine.parameters()), sweep(routine.body()));
    }

    private List<Stmt> sweep(List<Stmt> body) {
        List<Stmt> out = new ArrayList<>();
        for (Stmt original : body) {
            Stmt statement = original.map(this::sweep, this::sweep);
            if (statement instanceof Stmt.Let let && !needed.contains(let.variable())) {
                keepEffect(let.value(), out);
            } else if (statement instanceof Stmt.Assign assign
                    && assign.target() instanceof Variable variable
                    && !needed.contains(variable)) {
                keepEffect(assign.value(), out);
            } else if (!(statement instanceof Stmt.Declare declare) || needed.contains(declare.variable())) {
                out.add(statement);
            }
        }
        return out;
    }

    private static void keepEffect(CExpr value, List<Stmt> out) {
        if (value instanceof Call) {
            out.add(new Stmt.Do(value));
        }
    }

    private CExpr sweep(CExpr value) {
        CFunction callee =
                value instanceof Call call ? routines.get(call.callee().name()) : null;
        return callee == null ? value : new Call(signature(callee), kept(callee, value.operands()));
    }

    private CSignature signature(CFunction routine) {
        return routine.signature().withInputs(kept(routine, routine.signature().inputs()));
    }

    /** Of one item for each parameter, those of the parameters that stay. */
    private <T> List<T> kept(CFunction routine, List<T> items) {
        return IntStream.range(0, items.size())
                .filter(i -> routine.isExported()
                        || needed.contains(routine.parameters().get(i)))
                .mapToObj(items::get)
                .toList();
    }
}
