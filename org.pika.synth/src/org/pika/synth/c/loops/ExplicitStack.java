package org.pika.synth.c.loops;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.pika.synth.c.names.CGlobalNames;
import org.pika.synth.c.names.CLocalNames;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Literal;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.c.tree.Stmt.Assign;
import org.pika.synth.c.tree.Stmt.Jump;

/**
 * Checked step: recursion that is not a loop onto an explicit stack. A call pushes the variables that are needed after
 * it and jumps; a return jumps to {@link #UNWIND}, which pops them and goes on from there. {@link FrameStack} has the C.
 */
public final class ExplicitStack {
    /** No procedure has a name that starts so. */
    public static final String UNWIND = "pika_unwind";

    /** What runs when a callee is done, and the members of the frame that it reads. */
    private record Site(int number, Map<Variable, String> saved, List<Stmt> resumption) {}

    /** The nth saved variable, whatever its name. */
    private record Position(int index, CType type) {}

    private final FrameStack frames;
    private final List<Site> sites = new ArrayList<>();

    /** Calls that go on alike share a site. The key is their code, with each saved local named by its position. */
    private final Map<List<Stmt>, Site> sitesByCode = new HashMap<>();

    private final Map<Variable, String> kept = new LinkedHashMap<>();
    private final CLocalNames keptNames;
    private final Map<Position, Variable> placeholders = new HashMap<>();

    private final boolean hasManySites;
    private final Set<Variable> constant;
    private final Set<Variable> shared;
    private final ResultRegisters results;

    private final CGlobalNames globals;

    /**
     * Starts an empty stack.
     *
     * @param hasManySites whether a frame must say where to go on
     * @param shared the members' parameters, which are declared once for the whole function
     * @param constant those of them that every call passes on unchanged
     */
    ExplicitStack(
            RecursiveGroup group,
            boolean hasManySites,
            Set<Variable> shared,
            Set<Variable> constant,
            ResultRegisters results,
            CGlobalNames globals) {
        this.frames = new FrameStack(group.location());
        this.hasManySites = hasManySites;
        this.shared = shared;
        this.constant = constant;
        this.results = results;
        this.globals = globals;
        this.keptNames = new CLocalNames(globals::contains);
    }

    /**
     * Pushes a frame and jumps. On coming back, {@code receive} takes the result, then {@code register} gets back its
     * earlier value, then {@code rest} runs.
     */
    List<Stmt> suspend(Jump jump, List<Stmt> receive, Optional<Variable> register, List<Stmt> rest) {
        List<Stmt> code = CallsToJumps.join(receive, rest);
        List<Variable> live = new ArrayList<>(freeVariables(code));
        register.ifPresent(live::add);
        Site site = sitesByCode.computeIfAbsent(anonymous(code, live), key -> site(live, receive, register, rest));
        List<Stmt> push = new ArrayList<>();
        if (hasManySites) {
            push.add(new Assign(frames.caller(), new Literal(site.number(), CType.INT)));
        }
        List<String> members = List.copyOf(site.saved().values());
        for (int i = 0; i < live.size(); i++) {
            push.add(new Assign(slot(site.number(), members.get(i), live.get(i)), live.get(i)));
        }
        if (!push.isEmpty()) {
            push.add(0, reserve());
        }
        List<Assign> moves = new ArrayList<>(List.of(frames.push()));
        moves.addAll(jump.moves());
        push.add(new Jump(jump.label(), moves));
        return push;
    }

    /** Makes room for the running activation's frame. */
    Stmt reserve() {
        return frames.reserve();
    }

    /** A place in the running activation's frame that no call site shares. */
    CExpr kept(Variable variable) {
        String member = kept.computeIfAbsent(variable, key -> keptNames.fresh(key.hint()));
        return frames.kept(member, variable.type());
    }

    FrameStack frames() {
        return frames;
    }

    Set<Variable> constants() {
        return constant;
    }

    int siteCount() {
        return sites.size();
    }

    private Site site(List<Variable> live, List<Stmt> receive, Optional<Variable> register, List<Stmt> rest) {
        CLocalNames names = new CLocalNames(globals::contains);
        Map<Variable, String> saved = new LinkedHashMap<>();
        Map<Variable, Variable> copies = new HashMap<>();
        List<Stmt> resumption = new ArrayList<>();
        List<Stmt> afterReceiving = new ArrayList<>();
        for (Variable variable : live) {
            saved.put(variable, names.fresh(variable.hint()));
            CExpr slot = slot(sites.size(), saved.get(variable), variable);
            if (isLocal(variable)) {
                copies.put(variable, new Variable(variable.hint(), variable.type()));
                resumption.add(new Stmt.Let(copies.get(variable), slot));
            } else {
                (register.equals(Optional.of(variable)) ? afterReceiving : resumption).add(new Assign(variable, slot));
            }
        }
        List.of(receive, afterReceiving, rest)
                .forEach(part -> resumption.addAll(Stmt.mapExpressions(part, each -> each.substitute(copies))));
        sites.add(new Site(sites.size(), saved, resumption));
        return sites.get(sites.size() - 1);
    }

    private List<Stmt> anonymous(List<Stmt> code, List<Variable> live) {
        Map<Variable, Variable> renaming = new HashMap<>();
        List<Stmt> saving = new ArrayList<>();
        for (Variable variable : live) {
            Position position = new Position(saving.size(), variable.type());
            if (isLocal(variable)) {
                renaming.put(variable, placeholders.computeIfAbsent(position, key -> new Variable("", key.type())));
            }
            saving.add(new Stmt.Do(variable));
        }
        return Stmt.mapExpressions(CallsToJumps.join(saving, code), expression -> expression.substitute(renaming));
    }

    private boolean isLocal(Variable variable) {
        return !shared.contains(variable) && !results.variables().contains(variable);
    }

    private CExpr slot(int site, String member, Variable variable) {
        return frames.top(hasManySites ? OptionalInt.of(site) : OptionalInt.empty(), member, variable.type());
    }

    /** The block that resumes the latest caller or, when none is left, runs {@code exit}. */
    LabelledBlock unwind(List<Stmt> exit) {
        List<Stmt> pop = new ArrayList<>(List.of(frames.pop()));
        if (hasManySites) {
            List<Stmt.Case> cases = new ArrayList<>();
            sites.forEach(site -> cases.add(new Stmt.Case(cases.size(), "", site.resumption())));
            pop.add(new Stmt.Switch(frames.caller(), cases));
        } else {
            pop.addAll(sites.get(0).resumption());
        }
        List<Stmt> release = frames.hasMemory() ? List.of(frames.release()) : List.of();
        return new LabelledBlock(
                UNWIND, List.of(new Stmt.Branch(frames.isEmpty(), CallsToJumps.join(release, exit), pop)));
    }

    /** These come once all calls are suspended, and before {@link #unwind}. */
    List<Stmt> declarations() {
        return frames.declare(sites.stream().map(Site::saved).toList(), kept);
    }

    /** What the code reads and a deeper activation may change. Result registers have their own rule. */
    private Set<Variable> freeVariables(List<Stmt> code) {
        Set<Variable> read = new LinkedHashSet<>();
        Set<Variable> bound = new HashSet<>(frames.variables());
        Stmt.visit(code, statement -> {
            if (statement instanceof Stmt.Let let) {
                bound.add(let.variable());
            }
            List<CExpr> reads = statement instanceof Jump jump
                    ? jump.moves().stream().map(Assign::value).toList()
                    : statement.expressions();
            reads.forEach(expression -> read.addAll(expression.variables()));
        });
        read.removeIf(each -> bound.contains(each) || constant.contains(each) || results.isRegister(each));
        return read;
    }
}
