package org.pika.synth.c.loops;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pika.synth.c.names.CGlobalNames;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Call;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CHelper;
import org.pika.synth.c.tree.COperator;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;

/**
 * Checked step: the C recursion that is left after loops counts its levels, and goes on in a twin with an explicit stack
 * when none is left. So a balanced tree has the speed of the C stack, and no tree overflows it.
 *
 * <pre>
 * int64_t height(const Bin *tree) { return height_within(tree, PIKA_LEVELS(288, 400)); }
 *
 * static inline int64_t height_within(const Bin *tree, int levels)
 * {
 *     if (levels &lt;= 0) { return height_deep(tree); }
 *     ... height_within(l, levels - 1) ...
 * }
 * </pre>
 */
public final class DepthLimits {
    private static final CSignature.Input LEVELS = new CSignature.Input("levels", CType.INT, false);

    /** A function on a cycle: its signature with {@link #LEVELS}, its cycle, and what a call from outside passes. */
    private record Limited(CSignature signature, Set<String> cycle, CExpr levels) {}

    private final Map<String, CFunction> functions = new LinkedHashMap<>();
    private final Map<String, List<String>> calls = new LinkedHashMap<>();
    private final Map<String, Limited> limited = new HashMap<>();

    /** The twin of each function that tests its levels. */
    private final Map<String, CSignature> twins = new HashMap<>();

    private final List<CFunction> twinFunctions = new ArrayList<>();
    private final RecursionToLoops loops;
    private final CGlobalNames globals;

    /** {@code program} is what {@code loops} made. {@code baseCases} learns the new names. */
    public DepthLimits(List<CFunction> program, RecursionToLoops loops, BaseCases baseCases, CGlobalNames globals) {
        this.loops = loops;
        this.globals = globals;
        for (CFunction function : program) {
            functions.put(function.name(), function);
            calls.put(function.name(), function.callees());
        }
        StackShares shares = new StackShares(functions, calls);
        Cycles.of(calls).forEach(cycle -> twinFunctions.addAll(limit(cycle, shares.levels(cycle))));
        limited.forEach((name, function) -> baseCases.alias(function.signature().name(), name));
    }

    /** For each function that counts levels or is a twin, the function whose work it does. */
    public Map<String, String> origins() {
        Map<String, String> origins = new HashMap<>();
        limited.forEach((name, function) -> origins.put(function.signature().name(), name));
        twins.forEach((name, twin) -> origins.put(twin.name(), name));
        return origins;
    }

    /** The twins come last, out of the reader's way. */
    public List<CFunction> program() {
        return Stream.concat(functions.values().stream(), twinFunctions.stream())
                .flatMap(function -> rewrite(function).stream())
                .toList();
    }

    /**
     * Compilers inline a function that is called once, and a twin's second call must not change that. A buffer of
     * frames they must not inline, or it would be in every level of a recursion.
     */
    public Map<String, CHelper> hints() {
        Map<String, CHelper> hints = new HashMap<>();
        twinFunctions.forEach(twin -> hints.put(twin.name(), CHelper.COLD));
        functions.values().stream()
                .filter(FrameStack::hasBuffer)
                .forEach(function -> hints.put(function.name(), CHelper.OUT_OF_LINE));
        Multiset<String> timesCalled = HashMultiset.create(Iterables.concat(calls.values()));
        Deque<String> callers = new ArrayDeque<>(limited.keySet());
        while (!callers.isEmpty()) {
            for (String callee : calls.get(callers.pop())) {
                if (timesCalled.count(callee) == 1
                        && functions.containsKey(callee)
                        && !functions.get(callee).isExported()
                        && !limited.containsKey(callee)
                        && hints.putIfAbsent(callee, CHelper.IN_LINE) == null) {
                    callers.add(callee);
                }
            }
        }
        return hints;
    }

    /** Chooses the signatures of a cycle, and gives its twin. */
    private List<CFunction> limit(List<String> cycle, CExpr levels) {
        Set<String> members = Set.copyOf(cycle);
        cycle.forEach(name ->
                limited.put(name, new Limited(withLevels(functions.get(name).signature()), members, levels)));
        Map<String, CSignature> entries = new LinkedHashMap<>();
        for (String name : testers(cycle)) {
            entries.put(
                    name,
                    functions
                            .get(name)
                            .signature()
                            .asStatic(globals.fresh(name + "_deep"), name + " on an explicit stack, for deep input."));
        }
        twins.putAll(entries);
        return loops.onExplicitStack(entries);
    }

    private CSignature withLevels(CSignature plain) {
        List<CSignature.Input> inputs = new ArrayList<>(plain.inputs());
        inputs.add(LEVELS);
        CSignature counting = plain.withInputs(inputs);
        return plain.linkage() == CSignature.Linkage.STATIC
                ? counting
                : counting.asStatic(
                        globals.fresh(plain.name() + "_within"), plain.name() + ", within so many levels of C stack.");
    }

    /**
     * One test on each way round is enough, and each has a call that does not go forward in the file. A function that
     * holds several routines has no twin, so its wrappers test.
     */
    private List<String> testers(List<String> cycle) {
        Map<String, Boolean> tests = new LinkedHashMap<>();
        for (String caller : cycle) {
            tests.put(caller, false);
            calls.get(caller).stream()
                    .filter(tests::containsKey)
                    .forEach(callee -> tests.put(loops.isRoutine(callee) ? callee : caller, true));
        }
        return cycle.stream().filter(tests::get).toList();
    }

    private List<CFunction> rewrite(CFunction function) {
        Variable levels = new Variable(LEVELS.name(), LEVELS.type());
        List<Stmt> body = Stmt.mapExpressions(
                function.body(), value -> value instanceof Call call ? counted(call, function.name(), levels) : value);
        Limited own = limited.get(function.name());
        if (own == null) {
            return List.of(function.withBody(body));
        }
        if (twins.containsKey(function.name())) {
            CExpr isSpent = CExprs.test(COperator.AT_MOST, levels, CExprs.zero(CType.INT));
            Call twin = new Call(twins.get(function.name()), List.copyOf(function.parameters()));
            body = CallsToJumps.join(List.of(new Stmt.When(isSpent, returning(twin))), body);
        }
        List<Variable> parameters = new ArrayList<>(function.parameters());
        parameters.add(levels);
        CFunction counting = new CFunction(own.signature(), parameters, body);
        return function.isExported() ? List.of(wrapper(function, own), counting) : List.of(counting);
    }

    private Call counted(Call call, String caller, Variable levels) {
        Limited callee = limited.get(call.callee().name());
        if (callee == null) {
            return call;
        }
        CExpr fewer = new CExpr.Operation(COperator.MINUS, List.of(levels, new CExpr.Literal(1, CType.INT)), CType.INT);
        return call(callee, call.operands(), callee.cycle().contains(caller) ? fewer : callee.levels());
    }

    private static CFunction wrapper(CFunction exported, Limited callee) {
        List<Variable> own = exported.parameters().stream()
                .map(parameter -> new Variable(parameter.hint(), parameter.type()))
                .toList();
        return new CFunction(exported.signature(), own, returning(call(callee, own, callee.levels())));
    }

    private static Call call(Limited callee, List<? extends CExpr> arguments, CExpr levels) {
        List<CExpr> operands = new ArrayList<>(arguments);
        operands.add(levels);
        return new Call(callee.signature(), operands);
    }

    private static List<Stmt> returning(Call call) {
        return call.type().equals(CType.VOID)
                ? List.of(new Stmt.Do(call), new Stmt.Return(Optional.empty()))
                : List.of(new Stmt.Return(Optional.of(call)));
    }
}
