package org.pika.synth.c.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pika.synth.c.names.CGlobalNames;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CHelper;
import org.pika.synth.c.tree.COperator;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.program.Procedure;
import org.pika.synth.ssl.Specification;

/**
 * Trusted step: counts in place of the deep copies and frees that the proof speaks of. A count is the number of
 * logical copies of a block, with all below it, that lie in one place. The kernel lets a block be written or freed only
 * after an unshare, so no copy can tell.
 *
 * <ul>
 *   <li>A call of the copy raises the count. That leaves the copy's own body to copy just one block.
 *   <li>An unshare calls that body, unless the count is 1.
 *   <li>The free lowers the count, and runs its body only for the last owner.
 * </ul>
 */
public final class CountFunctions {
    private final CSignatures signatures;
    private final CGlobalNames globals;
    private final CopiesAndFrees derived;
    private final Map<String, CFunction> retains = new HashMap<>();
    private final Map<String, CFunction> releases = new HashMap<>();
    private final Map<String, CFunction> unshares = new HashMap<>();

    /** The counted layout that a procedure copies or frees, and the function that stands for a call of it. */
    private record Replacement(CLayout layout, CSignature call) {}

    private final Map<String, Replacement> replaced = new HashMap<>();
    private final Map<String, String> originals = new HashMap<>();
    private final Map<String, CSignature> clones = new HashMap<>();
    private final Map<String, String> needless = new LinkedHashMap<>();
    private final List<CFunction> functions = new ArrayList<>();
    private final Set<String> outOfLine = new HashSet<>();

    public CountFunctions(
            List<Procedure> procedures,
            List<Specification> primitives,
            CLayouts layouts,
            CSignatures signatures,
            CGlobalNames globals) {
        this.signatures = signatures;
        this.globals = globals;
        this.derived = new CopiesAndFrees(procedures, primitives);
        layouts.all().stream()
                .filter(layout -> layout.isCounted() && !layout.isArray())
                .forEach(this::define);
        replaced.forEach((procedure, by) -> originals.put(by.call().name(), procedure));
        for (CLayout layout : layouts.all()) {
            if (layout.representation().isPlain()) {
                derived.copy(layout.name()).ifPresent(copy -> needless.put(copy, layout.name()));
                derived.free(layout.name()).ifPresent(free -> needless.put(free, layout.name()));
            }
        }
    }

    /** Whether a procedure copies or frees a value that C has in its root alone. */
    public boolean isNeedless(String procedure) {
        return needless.containsKey(procedure);
    }

    /** Those procedures, each with its layout. */
    Map<String, String> needless() {
        return needless;
    }

    /** The program with its copies and frees of counted layouts changed, after the functions that count. */
    public List<CFunction> introduce(List<CFunction> program) {
        List<CFunction> changed = new ArrayList<>(functions);
        for (CFunction routine : program) {
            Replacement replacement = replaced.get(routine.name());
            if (replacement == null) {
                changed.add(routine);
            } else if (derived.isFree(routine.name())) {
                changed.add(forLastOwner(routine, replacement.layout()));
            } else {
                changed.add(new CFunction(clones.get(routine.name()), routine.parameters(), routine.body()));
                Variable x = new Variable(
                        routine.parameters().get(0).hint(), replacement.layout().type(true));
                changed.add(new CFunction(routine.signature(), List.of(x), returning(call(replacement.call(), x))));
            }
        }
        return changed;
    }

    /** The slow paths, which would crowd the loops that they stand in. */
    public Set<String> outOfLine() {
        return outOfLine;
    }

    /** The functions that change counts. No procedure stands behind them. */
    public Stream<String> names() {
        return functions.stream().map(CFunction::name);
    }

    /** The copy or the free that a function stands for. */
    Optional<String> original(String function) {
        return Optional.ofNullable(originals.get(function));
    }

    boolean isCopy(String procedure) {
        return clones.containsKey(procedure);
    }

    boolean isUnshare(String function) {
        return unshares.values().stream().anyMatch(each -> each.name().equals(function));
    }

    CopiesAndFrees derived() {
        return derived;
    }

    /** What a call comes down to. Frees call one another directly, so that their recursion can leave the C stack. */
    public CSignature callee(String caller, String callee) {
        boolean isDirect = !replaced.containsKey(callee) || derived.isFree(caller) && derived.isFree(callee);
        return isDirect ? signatures.of(callee) : replaced.get(callee).call();
    }

    /** Makes a variable that holds a field of a shared block an owner of that. */
    Stmt keep(CLayout layout, CExpr field) {
        if (layout.isArray()) {
            return new Stmt.Do(new CExpr.Support(CHelper.ARRAY_RETAIN, List.of(field), CType.VOID));
        }
        return layout.isCounted()
                ? new Stmt.Do(call(retains.get(layout.name()).signature(), field))
                : new Stmt.Assign(
                        field, call(signatures.of(derived.copy(layout.name()).orElseThrow()), field));
    }

    Stmt release(CLayout layout, CExpr value) {
        return new Stmt.Do(call(required(releases, layout), value));
    }

    CExpr unshare(CLayout layout, CExpr block) {
        return call(required(unshares, layout), block);
    }

    /** Whether a procedure tests for the last owner on entry, so that its argument is its own. */
    boolean isFree(String procedure) {
        return replaced.containsKey(procedure) && derived.isFree(procedure);
    }

    static CExpr isUnique(CExpr block) {
        return new CExpr.Support(CHelper.IS_UNIQUE, List.of(block), CType.BOOL);
    }

    private static CSignature required(Map<String, CFunction> functions, CLayout layout) {
        return Optional.ofNullable(functions.get(layout.name()))
                .orElseThrow(() -> new UnprintableProgram(
                        "to unshare a block of " + layout.name() + ", the file must derive its copy and its free"))
                .signature();
    }

    private void define(CLayout layout) {
        String name = layout.name();
        CType owned = layout.type();
        retains.put(name, function("retain_", layout, true, owned, "", x -> {
            Stmt raise = new Stmt.Do(new CExpr.Support(CHelper.RETAIN, List.of(x), CType.VOID));
            return List.of(
                    layout.mayBeNull() ? new Stmt.When(MatchLowering.isBlock(layout, x), List.of(raise)) : raise,
                    new Stmt.Return(Optional.of(CExprs.convert(x, owned))));
        }));
        derived.free(name).ifPresent(free -> {
            releases.put(name, function("release_", layout, false, CType.VOID, "", x -> {
                CExpr test = layout.mayBeNull()
                        ? CExprs.test(COperator.AND, MatchLowering.isBlock(layout, x), isLast(x))
                        : isLast(x);
                return List.of(
                        new Stmt.When(test, List.of(new Stmt.Do(call(signatures.of(free), x)))),
                        new Stmt.Return(Optional.empty()));
            }));
            replaced.put(free, new Replacement(layout, releases.get(name).signature()));
        });
        derived.copy(name).ifPresent(copy -> {
            replaced.put(copy, new Replacement(layout, retains.get(name).signature()));
            CSignature deep = signatures.of(copy);
            String doc = "A new block with the same fields.";
            clones.put(
                    copy,
                    new CSignature(
                            globals.fresh("clone_" + name),
                            CSignature.Linkage.STATIC,
                            deep.inputs(),
                            deep.output(),
                            doc));
            if (releases.containsKey(name)) {
                defineUnshare(layout, clones.get(copy));
            }
        });
    }

    private void defineUnshare(CLayout layout, CSignature clone) {
        CType owned = layout.type();
        String doc = "Trades a reference to a block that others hold for a clone of it.";
        CFunction detach = function("detach_", layout, false, owned, doc, x -> {
            Variable own = new Variable("own", owned);
            return List.of(new Stmt.Let(own, call(clone, x)), release(layout, x), new Stmt.Return(Optional.of(own)));
        });
        outOfLine.add(detach.name());
        Function<Variable, List<Stmt>> unshare = x -> List.of(new Stmt.Branch(
                isUnique(x), List.of(new Stmt.Return(Optional.of(x))), returning(call(detach.signature(), x))));
        unshares.put(layout.name(), function("unshare_", layout, false, owned, "", unshare));
    }

    /** The body is one match, so it starts with the test for null if the layout has that. */
    private static CFunction forLastOwner(CFunction free, CLayout layout) {
        CExpr othersRemain = CExprs.not(isLast(free.parameters().get(0)));
        Function<List<Stmt>, List<Stmt>> guarded =
                body -> List.of(new Stmt.Branch(othersRemain, List.of(new Stmt.Return(Optional.empty())), body));
        if (!layout.mayBeNull()) {
            return free.withBody(guarded.apply(free.body()));
        }
        Stmt.Branch isNull = (Stmt.Branch) free.body().get(0);
        return free.withBody(List.of(new Stmt.Branch(isNull.condition(), isNull.yes(), guarded.apply(isNull.no()))));
    }

    private CFunction function(
            String prefix,
            CLayout layout,
            boolean borrows,
            CType result,
            String doc,
            Function<Variable, List<Stmt>> body) {
        Variable x = new Variable("x", layout.type(borrows));
        CSignature signature = new CSignature(
                globals.fresh(prefix + layout.name()),
                CSignature.Linkage.STATIC,
                List.of(new CSignature.Input(x.hint(), x.type(), false)),
                Optional.of(new CSignature.Output("out", result, false, Optional.empty()))
                        .filter(it -> !result.equals(CType.VOID)),
                doc);
        functions.add(new CFunction(signature, List.of(x), body.apply(x)));
        return functions.get(functions.size() - 1);
    }

    private static List<Stmt> returning(CExpr call) {
        Variable result = new Variable("result", call.type());
        return List.of(new Stmt.Let(result, call), new Stmt.Return(Optional.of(result)));
    }

    private static CExpr call(CSignature callee, CExpr argument) {
        return new CExpr.Call(
                callee, List.of(CExprs.convert(argument, callee.inputs().get(0).type())));
    }

    private static CExpr isLast(CExpr block) {
        return new CExpr.Support(CHelper.LET_GO, List.of(block), CType.BOOL);
    }
}
