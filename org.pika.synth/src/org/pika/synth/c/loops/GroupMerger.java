package org.pika.synth.c.loops;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.pika.synth.c.cleanup.Roots;
import org.pika.synth.c.names.CGlobalNames;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Call;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.c.tree.Stmt.Assign;

/** Checked step: a group to one C function. With several entries, each is a wrapper that says where to start. */
final class GroupMerger {
    private static final List<Stmt> UNWIND = List.of(new Stmt.Jump(ExplicitStack.UNWIND, List.of()));

    private final RecursiveGroup group;
    private final Roots roots;
    private final CGlobalNames globals;
    private final Map<String, CFunction> members = new LinkedHashMap<>();
    private final Set<Variable> parameters = new LinkedHashSet<>();
    private final List<CFunction> entries;
    private final ResultRegisters results;
    private final Optional<ExplicitStack> frames;

    GroupMerger(RecursiveGroup group, Roots roots, CGlobalNames globals) {
        this.roots = roots;
        this.group = group;
        this.globals = globals;
        shareParameters();
        entries =
                group.entries().stream().map(entry -> members.get(entry.name())).toList();
        long resultTypes = entries.stream()
                .map(entry -> entry.signature().resultType().storage())
                .distinct()
                .count();
        boolean fillsBlocks = group.twin()
                .map(twin -> members.keySet().stream().anyMatch(twin::hasCell))
                .orElseGet(
                        () -> lastCalls().stream().anyMatch(last -> last.hole().isPresent()));
        results = new ResultRegisters(resultTypes > 1 || fillsBlocks);
        frames = group.hasStack() ? Optional.of(frames(hasManySites())) : Optional.empty();
    }

    List<CFunction> routines() {
        if (entries.size() == 1) {
            return List.of(alone(entries.get(0)));
        }
        GroupEntries entrances = new GroupEntries(entries, this::outer, results, globals);
        List<Stmt> body =
                body(entrances.parameters(), List.of(), List.of(entrances.dispatch()), entrances.resultType());
        return entrances.routines(body);
    }

    /** {@code routines} is what {@link #routines} gave. */
    MergedGroup describe(List<CFunction> routines) {
        Map<String, MergedGroup.Member> shared = new LinkedHashMap<>();
        members.forEach((name, member) -> shared.put(
                name,
                new MergedGroup.Member(
                        member.parameters(),
                        resultOf(member).map(results::hole),
                        resultOf(member).map(results::register))));
        return new MergedGroup(
                routines.get(0).name(),
                shared,
                entries.stream().map(CFunction::name).toList(),
                frames.map(ExplicitStack::frames),
                results.usesHoles(),
                frames.map(ExplicitStack::constants).orElse(Set.of()));
    }

    private CSignature outer(CSignature entry) {
        return group.twin().map(twin -> twin.signatures().get(entry.name())).orElse(entry);
    }

    private static Optional<CType> resultOf(CFunction member) {
        return member.signature().output().map(CSignature.Output::type);
    }

    /** Members that give a parameter the same name and type use one variable for it. */
    private void shareParameters() {
        record Key(String name, CType type) {}
        Map<Key, Variable> known = new HashMap<>();
        for (CFunction member : group.members()) {
            Map<Variable, Variable> shared = new LinkedHashMap<>();
            for (Variable own : member.parameters()) {
                shared.put(own, known.computeIfAbsent(new Key(own.hint(), own.type()), key -> own));
            }
            parameters.addAll(shared.values());
            List<Stmt> body = Stmt.mapExpressions(member.body(), expression -> expression.substitute(shared));
            members.put(member.name(), new CFunction(member.signature(), List.copyOf(shared.values()), body));
        }
    }

    private CFunction alone(CFunction entry) {
        List<Assign> initial = results.intoRegister(entry.signature(), entry.parameters());
        List<Stmt> start = List.of(new Stmt.Jump(entry.name(), List.of()));
        return new CFunction(
                outer(entry.signature()),
                entry.parameters(),
                body(entry.parameters(), initial, start, entry.signature().resultType()));
    }

    private List<Stmt> body(List<Variable> given, List<Assign> initial, List<Stmt> start, CType resultType) {
        List<Stmt> finish = List.of(new Stmt.Return(
                resultType.equals(CType.VOID) ? Optional.empty() : Optional.of(results.register(resultType))));

        List<LabelledBlock> blocks = blocks(frames, frames.isPresent() ? UNWIND : finish);

        List<Stmt> body =
                new ArrayList<>(frames.map(ExplicitStack::declarations).orElse(List.of()));
        frames.ifPresent(stack -> blocks.add(stack.unwind(finish)));
        Map<CExpr, CExpr> values = initial.stream().collect(Collectors.toMap(Assign::target, Assign::value));
        Set<Variable> locals = new LinkedHashSet<>(parameters);
        locals.addAll(results.variables());
        given.forEach(locals::remove);
        locals.forEach(local -> body.add(new Stmt.Let(local, values.getOrDefault(local, CExprs.zero(local.type())))));
        body.addAll(ControlFlow.structure(start, blocks, group));
        return body;
    }

    /** The members' bodies, the first entry's first. A member ends with {@code leave}, unless it can just return. */
    private List<LabelledBlock> blocks(Optional<ExplicitStack> stack, List<Stmt> leave) {
        CallsToJumps jumps = new CallsToJumps(members, group.twin(), roots, results, stack, leave);
        Set<String> order = new LinkedHashSet<>(List.of(entries.get(0).name()));
        order.addAll(members.keySet());
        List<LabelledBlock> blocks = new ArrayList<>();
        order.forEach(name -> blocks.add(jumps.block(members.get(name))));
        return blocks;
    }

    /** Which calls share a site shows only once they have been translated, so this is a trial run. */
    private boolean hasManySites() {
        ExplicitStack trial = frames(true);
        blocks(Optional.of(trial), UNWIND);
        return trial.siteCount() > 1;
    }

    private ExplicitStack frames(boolean hasManySites) {
        List<Call> calls = new ArrayList<>();
        members.values()
                .forEach(member -> Stmt.visitExpressions(member.body(), expression -> {
                    if (expression instanceof Call call
                            && members.containsKey(call.callee().name())) {
                        calls.add(call);
                    }
                }));
        Set<Variable> constant = new HashSet<>(parameters);
        for (Call call : calls) {
            List<Variable> targets = members.get(call.callee().name()).parameters();
            for (int i = 0; i < targets.size(); i++) {
                if (!targets.get(i).equals(call.operands().get(i))) {
                    constant.remove(targets.get(i));
                }
            }
        }
        return new ExplicitStack(group, hasManySites, parameters, constant, results, globals);
    }

    private List<LastCall> lastCalls() {
        return members.values().stream()
                .flatMap(member -> LastCall.in(member).stream())
                .filter(last -> members.containsKey(last.callee()))
                .toList();
    }
}
