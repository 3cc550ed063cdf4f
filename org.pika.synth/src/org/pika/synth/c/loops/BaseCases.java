package org.pika.synth.c.loops;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Call;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.COperator;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;

/**
 * Checked step: a routine that calls itself first tests for its own base case, if that is one comparison and a plain
 * return. Half the calls on a binary tree are on a leaf, and so are half of those in a recursion that forks on integers.
 */
public final class BaseCases {
    /** When the test holds, the call comes down to the value, or to nothing. */
    record Shortcut(CExpr test, Optional<CExpr> value) {}

    /** Each call repeats the shortcut and its arguments, so they may have only so many operators and operands. */
    private static final int SMALL = 8;

    /** Each test doubles the paths that the certificate's checker follows, so a path has only so many. */
    private static final int MOST_GUARDS = 8;

    private final Map<String, Shortcut> shortcuts = new HashMap<>();

    /** Looks at the routines before they become loops. */
    public BaseCases(List<CFunction> program) {
        for (CFunction routine : program) {
            if (routine.signature().isPlain()
                    && routine.body().get(0) instanceof Stmt.Branch branch
                    && isSimple(branch.condition())) {
                CExpr test = branch.condition();
                shortcut(test, branch.yes())
                        .or(() -> shortcut(CExprs.not(test), branch.no()))
                        .ifPresent(shortcut -> shortcuts.put(routine.name(), shortcut));
            }
        }
    }

    private static boolean isSimple(CExpr test) {
        return (test instanceof CExpr.Operation operation
                                && operation.operator().isComparison()
                        || test instanceof CExpr.Expansion)
                && test.operands().stream().allMatch(each -> each.operands().isEmpty());
    }

    private static Optional<Shortcut> shortcut(CExpr test, List<Stmt> then) {
        return then.get(0) instanceof Stmt.Return exit && exit.value().stream().allMatch(BaseCases::isCheap)
                ? Optional.of(new Shortcut(test, exit.value()))
                : Optional.empty();
    }

    private static boolean isCheap(CExpr value) {
        List<CExpr> parts = new ArrayList<>();
        value.visit(parts::add);
        return parts.size() <= SMALL;
    }

    /** Says that a routine goes by another name too. */
    void alias(String alias, String routine) {
        if (shortcuts.containsKey(routine)) {
            shortcuts.put(alias, shortcuts.get(routine));
        }
    }

    /** The callee's base case in terms of the arguments, unless one of them is too much to compute twice. */
    Optional<Shortcut> of(Call call, CFunction caller) {
        return of(call).filter(base -> isCheckable(base, call, caller));
    }

    private Optional<Shortcut> of(Call call) {
        Shortcut base = shortcuts.get(call.callee().name());
        if (base == null) {
            return Optional.empty();
        }
        List<Variable> parameters = new ArrayList<>(base.test().variables());
        base.value().ifPresent(value -> parameters.addAll(value.variables()));
        List<String> inputs =
                call.callee().inputs().stream().map(CSignature.Input::name).toList();
        Map<Variable, CExpr> arguments = new HashMap<>();
        for (Variable parameter : parameters) {
            int index = inputs.indexOf(parameter.hint());
            if (index < 0 || !isCheap(call.operands().get(index))) {
                return Optional.empty();
            }
            arguments.put(parameter, call.operands().get(index));
        }
        return Optional.of(new Shortcut(
                base.test().substitute(arguments), base.value().map(value -> value.substitute(arguments))));
    }

    public CFunction guardCalls(CFunction routine) {
        return shortcuts.containsKey(routine.name())
                ? routine.withBody(guard(routine.body(), routine, MOST_GUARDS))
                : routine;
    }

    private List<Stmt> guard(List<Stmt> body, CFunction self, int most) {
        List<Stmt> out = new ArrayList<>();
        int left = most;
        for (Stmt statement : body) {
            int nestedMost = left;
            Stmt guarded = statement.mapBodies(nested -> guard(nested, self, nestedMost));
            Optional<Shortcut> base = statement.expressions().stream()
                    .flatMap(each -> ofSelf(each, self).stream())
                    .findFirst();
            if (base.isPresent() && left > 0) {
                left--;
                guarded = statement instanceof Stmt.Do
                        ? new Stmt.When(CExprs.not(base.orElseThrow().test()), List.of(statement))
                        : guarded.map(value -> guard(value, self), nested -> nested);
            }
            out.add(guarded);
        }
        return out;
    }

    private CExpr guard(CExpr value, CFunction self) {
        return ofSelf(value, self)
                .<CExpr>map(base -> new CExpr.Operation(
                        COperator.CONDITIONAL, List.of(base.test(), base.value().orElseThrow(), value), value.type()))
                .orElse(value);
    }

    private Optional<Shortcut> ofSelf(CExpr value, CFunction self) {
        return value instanceof Call call && call.callee().name().equals(self.name())
                ? of(call, self)
                : Optional.empty();
    }

    /**
     * The certificate's checker has a name for a computed argument, and cannot see through that name to a truth value or to
     * what the caller has computed from the same operands.
     */
    private static boolean isCheckable(Shortcut base, Call call, CFunction caller) {
        List<CExpr> parts = new ArrayList<>();
        base.test().operands().forEach(operand -> operand.visit(parts::add));
        base.value().ifPresent(value -> value.visit(parts::add));
        parts.removeIf(part -> part.operands().isEmpty());
        if (call.operands().stream().noneMatch(parts::contains)) {
            return true;
        }
        List<CExpr> whole = new ArrayList<>(List.of(base.test(), CExprs.not(base.test())));
        base.value()
                .filter(value -> parts.contains(value) && !call.operands().contains(value))
                .ifPresent(whole::add);
        List<CExpr> repeated = new ArrayList<>();
        Stmt.visitExpressions(caller.body(), part -> {
            if (whole.contains(part)) {
                repeated.add(part);
            }
        });
        return repeated.isEmpty()
                && parts.stream().noneMatch(part -> part.type().equals(CType.BOOL));
    }
}
