package org.pika.synth.c.loops;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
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

/** Trusted step: the C of one function's explicit stack, and what each of its statements is to a certificate. */
public final class FrameStack {
    /** What a statement does to the stack. */
    public enum Action {
        DECLARE,
        START,
        RESERVE,
        PUSH,
        POP,
        RELEASE
    }

    /** A member of the top frame. Those of different alternatives overlap. */
    public record Member(OptionalInt alternative, String name) {}

    private static final CType FRAME = new CType.Named("struct frame");
    private static final CExpr ONE = new Literal(1, CType.SIZE);
    private static final String BUFFERED = "PIKA_FRAMES";
    private static final CType BUFFER = new CType.Array(FRAME, BUFFERED);

    private final Variable buffer = new Variable("buffer", BUFFER);
    private final Variable stack = new Variable("stack", new CType.Pointer(FRAME, false));
    private final Variable capacity = new Variable("capacity", CType.SIZE);
    private final Variable depth = new Variable("depth", CType.SIZE);
    private final Map<CExpr, Member> members = new HashMap<>();
    private final Stmt reserve;
    private final Stmt release;
    private List<Stmt> memory = List.of();

    /** {@code location} is what a failure to grow reports. */
    FrameStack(String location) {
        CExpr each = new Operation(COperator.SIZE_OF, List.of(CExprs.dereference(stack)), CType.SIZE);
        CExpr bytes = size(COperator.TIMES, capacity, each);
        CExpr grown =
                new CExpr.Support(CHelper.GROW, List.of(stack, buffer, bytes, CExprs.text(location)), CType.OPAQUE);
        reserve = new Stmt.When(
                CExprs.test(COperator.EQUAL, depth, capacity),
                List.of(
                        new Assign(stack, grown),
                        new Assign(capacity, size(COperator.TIMES, capacity, new Literal(2, CType.SIZE)))));
        release = new Stmt.When(
                CExprs.test(COperator.NOT_EQUAL, stack, buffer),
                List.of(new Stmt.Do(new CExpr.Support(CHelper.FREE, List.of(stack, bytes), CType.VOID))));
    }

    public Optional<Action> action(Stmt statement) {
        if (statement instanceof Stmt.When) {
            return statement.equals(reserve)
                    ? Optional.of(Action.RESERVE)
                    : Optional.of(Action.RELEASE).filter(it -> statement.equals(release));
        } else if (statement instanceof Assign) {
            return statement.equals(push())
                    ? Optional.of(Action.PUSH)
                    : Optional.of(Action.POP).filter(it -> statement.equals(pop()));
        }
        return statement.equals(start())
                ? Optional.of(Action.START)
                : Optional.of(Action.DECLARE).filter(it -> memory.contains(statement));
    }

    public Optional<Member> member(CExpr place) {
        return Optional.ofNullable(members.get(place));
    }

    /** Without it, the stack is only a counter. */
    public boolean hasMemory() {
        return !memory.isEmpty();
    }

    public List<Variable> variables() {
        return List.of(buffer, stack, capacity, depth);
    }

    public CExpr isEmpty() {
        return CExprs.test(COperator.EQUAL, depth, CExprs.zero(CType.SIZE));
    }

    /** Makes room for the running activation's frame. */
    Stmt reserve() {
        return reserve;
    }

    Assign push() {
        return new Assign(depth, size(COperator.PLUS, depth, ONE));
    }

    Assign pop() {
        return new Assign(depth, size(COperator.MINUS, depth, ONE));
    }

    Stmt release() {
        return release;
    }

    CExpr caller() {
        return top(OptionalInt.empty(), "caller", CType.INT);
    }

    CExpr kept(String name, CType type) {
        return top(OptionalInt.empty(), "kept." + name, type);
    }

    /** A frame without alternatives has no {@link #caller} and nothing {@link #kept}. */
    CExpr top(OptionalInt alternative, String name, CType type) {
        String path = alternative.isPresent() ? "call" + alternative.getAsInt() + "." + name : name;
        CExpr place =
                new CExpr.Field(new Operation(COperator.INDEX, List.of(stack, depth), FRAME), path, type.storage());
        members.put(place, new Member(alternative, name));
        return place;
    }

    /** Declares an empty stack, whose frames have the members of one of these alternatives. */
    List<Stmt> declare(List<Map<Variable, String>> alternatives, Map<Variable, String> kept) {
        if (alternatives.size() > 1 || !alternatives.get(0).isEmpty()) {
            memory = List.of(
                    new Stmt.Text(definition(alternatives, kept)),
                    new Stmt.Declare(buffer),
                    new Stmt.Let(stack, buffer),
                    new Stmt.Let(capacity, new CExpr.Verbatim(BUFFERED, CType.SIZE)));
        }
        return CallsToJumps.join(memory, List.of(start()));
    }

    static boolean hasBuffer(CFunction function) {
        return function.body().stream()
                .anyMatch(statement -> statement instanceof Stmt.Declare declare
                        && declare.variable().type().equals(BUFFER));
    }

    private Stmt start() {
        return new Stmt.Let(depth, CExprs.zero(CType.SIZE));
    }

    private static String definition(List<Map<Variable, String>> alternatives, Map<Variable, String> kept) {
        if (alternatives.size() == 1) {
            return FRAME.spelling() + " { " + members(alternatives.get(0)) + "};";
        }
        StringBuilder union = new StringBuilder();
        for (int i = 0; i < alternatives.size(); i++) {
            if (!alternatives.get(i).isEmpty()) {
                union.append("        struct { " + members(alternatives.get(i)) + "} call" + i + ";\n");
            }
        }
        return FRAME.spelling() + " {\n    int caller;\n"
                + (kept.isEmpty() ? "" : "    struct { " + members(kept) + "} kept;\n")
                + (union.isEmpty() ? "" : "    union {\n" + union + "    };\n")
                + "};";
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

    private static CExpr size(COperator operator, CExpr left, CExpr right) {
        return new Operation(operator, List.of(left, right), CType.SIZE);
    }
}
