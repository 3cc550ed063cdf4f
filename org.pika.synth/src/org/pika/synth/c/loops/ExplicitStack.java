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
import org.pika.synth.c.names.CGlobalNames;
import org.pika.synth.c.names.CLocalNames;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Literal;
import org.pika.synth.c.tree.CExpr.Operation;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CHelper;
import org.pika.synth.c.tree.COperator;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.c.tree.Stmt.Assign;
import org.pika.synth.c.tree.Stmt.Jump;

/**
 * Trusted step: recursion that is not a loop onto an explicit stack. A call pushes the variables that are needed after
 * it and jumps; a return jumps to {@link #UNWIND}, which pops them and goes on from there.
 */
public final class ExplicitStack {
    /** No procedure has a name that starts so. */
    public static final String UNWIND = "pika_unwind";

    private static final CType FRAME = new CType.Named("struct frame");
    private static final CExpr ONE = new Literal(1, CType.SIZE);
    private static final String BUFFERED = "PIKA_FRAMES";
    private static final CType BUFFER = new CType.Array(FRAME, BUFFERED);

    /** What runs when a callee is done, and the members of the frame that it reads. */
    private record Site(int number, Map<Variable, String> saved, List<Stmt> resumption) {}

    /** The nth saved variable, whatever its name. */
    private record Position(int index, CType type) {}

    private final Variable buffer = new Variable("buffer", BUFFER);
    private final Variable stack = new Variable("stack", new CType.Pointer(FRAME, false));
    private final Variable capacity = new Variable("capacity", CType.SIZE);
    private final Variable depth = new Variable("depth", CType.SIZE);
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
    private final String location;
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
        this.location = group.location();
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
            push.add(new Assign(top("caller", CType.INT), new Literal(site.number(), CType.INT)));
        }
        List<String> members = List.copyOf(site.saved().values());
        for (int i = 0; i < live.size(); i++) {
            push.add(new Assign(slot(site.number(), members.get(i), live.get(i)), live.get(i)));
        }
        if (!push.isEmpty()) {
            push.add(0, reserve());
        }
        List<Assign> moves = new ArrayList<>(List.of(new Assign(depth, size(COperator.PLUS, depth, ONE))));
        moves.addAll(jump.moves());
        push.add(new Jump(jump.label(), moves));
        return push;
    }

    /** Makes room for the running activation's frame. */
    Stmt reserve() {
        return new Stmt.When(CExprs.test(COperator.EQUAL, depth, capacity), grow());
    }

    /** A place in the running activation's frame that no call site shares. */
    CExpr kept(Variable variable) {
        String member = kept.computeIfAbsent(variable, key -> keptNames.fresh(key.hint()));
        return top("kept." + member, variable.type().storage());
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
        return top(
                hasManySites ? "call" + site + "." + member : member,
                variable.type().storage());
    }

    /** The block that resumes the latest caller or, when none is left, runs {@code exit}. */
    LabelledBlock unwind(List<Stmt> exit) {
        List<Stmt> pop = new ArrayList<>(List.of(new Assign(depth, size(COperator.MINUS, depth, ONE))));
        if (hasManySites) {
            List<Stmt.Case> cases = new ArrayList<>();
            sites.forEach(site -> cases.add(new Stmt.Case(cases.size(), "", site.resumption())));
            pop.add(new Stmt.Switch(top("caller", CType.INT), cases));
        } else {
            pop.addAll(sites.get(0).resumption());
        }
        Stmt free = new Stmt.Do(new CExpr.Support(CHelper.FREE, List.of(stack, bytes()), CType.VOID));
        List<Stmt> release = needsMemory()
                ? List.of(new Stmt.When(CExprs.test(COperator.NOT_EQUAL, stack, buffer), List.of(free)))
                : List.of();
        CExpr isEmpty = CExprs.test(COperator.EQUAL, depth, CExprs.zero(CType.SIZE));
        return new LabelledBlock(UNWIND, List.of(new Stmt.Branch(isEmpty, CallsToJumps.join(release, exit), pop)));
    }

    List<Stmt> declarations() {
        Stmt counter = new Stmt.Let(depth, CExprs.zero(CType.SIZE));
        if (!needsMemory()) {
            return List.of(counter);
        }
        return List.of(
                new Stmt.Text(definition()),
                new Stmt.Declare(buffer),
                new Stmt.Let(stack, buffer),
                new Stmt.Let(capacity, new CExpr.Verbatim(BUFFERED, CType.SIZE)),
                counter);
    }

    static boolean hasBuffer(CFunction function) {
        return function.body().stream()
                .anyMatch(statement -> statement instanceof Stmt.Declare declare
                        && declare.variable().type().equals(BUFFER));
    }

    /** One caller that saves nothing needs only a counter. */
    private boolean needsMemory() {
        return hasManySites || !sites.get(0).saved().isEmpty();
    }

    private String definition() {
        if (!hasManySites) {
            return FRAME.spelling() + " { " + members(sites.get(0).saved()) + "};";
        }
        StringBuilder union = new StringBuilder();
        for (int i = 0; i < sites.size(); i++) {
            if (!sites.get(i).saved().isEmpty()) {
                union.append("        struct { " + members(sites.get(i).saved()) + "} call" + i + ";\n");
            }
        }
        return FRAME.spelling() + " {\n    int caller;\n"
                + (kept.isEmpty() ? "" : "    struct { " + members(kept) + "} kept;\n")
                + (union.isEmpty() ? "" : "    union {\n" + union + "    };\n") + "};";
    }

    /** Whole cells, so that a grown stack is never small enough for the pool to take it for one of its blocks. */
    private static String members(Map<Variable, String> names) {
        StringBuilder members = new StringBuilder();
        names.forEach((variable, name) -> members.append(
                        variable.type() instanceof CType.Value struct && struct.bytes() < Integer.BYTES
                                ? "_Alignas(8) "
                                : "")
                .append(variable.type().storage().declare(name))
                .append("; "));
        return members.toString();
    }

    private List<Stmt> grow() {
        List<CExpr> operands = List.of(stack, buffer, bytes(), CExprs.text(location));
        return List.of(
                new Assign(stack, new CExpr.Support(CHelper.GROW, operands, CType.OPAQUE)),
                new Assign(capacity, size(COperator.TIMES, capacity, new Literal(2, CType.SIZE))));
    }

    private CExpr bytes() {
        return size(
                COperator.TIMES,
                capacity,
                new Operation(COperator.SIZE_OF, List.of(CExprs.dereference(stack)), CType.SIZE));
    }

    private CExpr top(String member, CType type) {
        return new CExpr.Field(new Operation(COperator.INDEX, List.of(stack, depth), FRAME), member, type);
    }

    private static CExpr size(COperator operator, CExpr left, CExpr right) {
        return new Operation(operator, List.of(left, right), CType.SIZE);
    }

    /** What the code reads and a deeper activation may change. Result registers have their own rule. */
    private Set<Variable> freeVariables(List<Stmt> code) {
        Set<Variable> read = new LinkedHashSet<>();
        Set<Variable> bound = new HashSet<>(List.of(buffer, stack, capacity, depth));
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
