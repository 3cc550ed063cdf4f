package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.string;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.lang.output.certificate.CoqOperandWriter.Unreadable;
import org.pika.synth.c.loops.FrameStack;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.COperator;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;

/** Reads the C of an explicit stack as the commands and variables that {@code Statements.v} has for it. */
final class StackReading {
    static final Variable DEPTH = new Variable(".#depth", CType.SIZE);

    private static final CExpr IS_EMPTY = CExprs.test(COperator.EQUAL, DEPTH, CExprs.zero(CType.SIZE));

    private final FrameStack frames;
    private final Map<FrameStack.Member, Variable> variables = new HashMap<>();
    private final Map<CExpr, String> alternatives = new HashMap<>();

    StackReading(FrameStack frames) {
        this.frames = frames;
    }

    /**
     * The body with a variable for each member of the top frame.
     *
     * @throws Unreadable if it uses the stack in another way, or does not release it just before each return
     */
    List<Stmt> read(List<Stmt> body) {
        List<Stmt> out = new ArrayList<>();
        boolean isReleased = false;
        for (Stmt statement : body) {
            Optional<FrameStack.Action> action = frames.action(statement);
            if (isReleased != (frames.hasMemory() && statement instanceof Stmt.Return)) {
                throw new Unreadable();
            }
            isReleased = action.equals(Optional.of(FrameStack.Action.RELEASE));
            out.add(action.isPresent() ? statement : statement.map(this::read, this::read));
        }
        if (isReleased) {
            throw new Unreadable();
        }
        return out;
    }

    private CExpr read(CExpr expression) {
        Optional<FrameStack.Member> member =
                expression instanceof CExpr.Field ? frames.member(expression) : Optional.empty();
        if (member.isPresent()) {
            return variables.computeIfAbsent(member.orElseThrow(), key -> variable(key, expression.type()));
        } else if (expression.equals(frames.isEmpty())) {
            return IS_EMPTY;
        } else if (expression.equals(CExprs.not(frames.isEmpty()))) {
            return CExprs.not(IS_EMPTY);
        } else if (frames.variables().contains(expression)) {
            throw new Unreadable();
        }
        return expression.map(this::read);
    }

    private Variable variable(FrameStack.Member member, CType type) {
        String alternative =
                member.alternative().isPresent() ? ".." + member.alternative().getAsInt() + "." : "";
        Variable variable = new Variable((alternative.isEmpty() ? "." : alternative) + member.name(), type);
        alternatives.put(variable, alternative);
        return variable;
    }

    /** The commands for a statement that works the stack. */
    Optional<List<String>> commands(Stmt statement) {
        return frames.action(statement).map(action -> switch (action) {
            case DECLARE, RELEASE -> List.of();
            case START -> List.of("Empty_stack");
            case RESERVE -> List.of("Reserve");
            case PUSH -> frames.hasMemory() ? List.of("Descend") : List.of("Reserve", "Descend");
            case POP -> List.of("Pop");
        });
    }

    /** The command that comes before a store to the top frame. One serves a run of stores to one alternative. */
    Optional<String> filling(Optional<Stmt> previous, Stmt statement) {
        return alternative(statement)
                .filter(own -> !previous.flatMap(this::alternative).equals(Optional.of(own)))
                .map(own -> "Fill " + string(own));
    }

    private Optional<String> alternative(Stmt statement) {
        return statement instanceof Stmt.Assign store && store.target() instanceof Variable variable
                ? Optional.ofNullable(alternatives.get(variable))
                : Optional.empty();
    }
}
