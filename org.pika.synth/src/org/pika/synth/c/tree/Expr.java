package org.pika.synth.c.tree;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** A typed C expression. Only a {@link Call} has effects, and it is never an operand before {@code Tidying}. */
public sealed interface Expr {
    CType type();

    default List<Expr> operands() {
        return List.of();
    }

    /** This expression with each direct operand changed. */
    default Expr map(UnaryOperator<Expr> change) {
        return this;
    }

    /** Shows the visitor this expression and all within it. */
    default void visit(Consumer<Expr> visitor) {
        visitor.accept(this);
        for (Expr operand : operands()) {
            operand.visit(visitor);
        }
    }

    default Set<Variable> variables() {
        Set<Variable> found = new LinkedHashSet<>();
        visit(part -> {
            if (part instanceof Variable variable) {
                found.add(variable);
            }
        });
        return found;
    }

    default Expr substitute(Map<Variable, ? extends Expr> values) {
        Expr value = this instanceof Variable variable ? values.get(variable) : null;
        return value != null ? value : map(operand -> operand.substitute(values));
    }

    /** A variable, equal only to itself. It gets its C name, after the hint, when it is written out. */
    final class Variable implements Expr {
        private final String hint;
        private final CType type;

        public Variable(String hint, CType type) {
            this.hint = hint;
            this.type = type;
        }

        public String hint() {
            return hint;
        }

        @Override
        public CType type() {
            return type;
        }
    }

    /** A word, spelt as its type suggests: {@code 0}, {@code false}, {@code NULL} or a named constant. */
    record Literal(long value, CType type) implements Expr {}

    /** Text that needs no parentheses: a string, a {@code sizeof}, a macro. */
    record Verbatim(String text, CType type) implements Expr {}

    /** A member of a struct, or of the struct that {@code base} points to. */
    record Field(Expr base, String member, CType type) implements Expr {
        @Override
        public List<Expr> operands() {
            return List.of(base);
        }

        @Override
        public Expr map(UnaryOperator<Expr> change) {
            return new Field(change.apply(base), member, type);
        }
    }

    /** One of C's own operators. */
    record Operation(Operator operator, List<Expr> operands, CType type) implements Expr {
        @Override
        public Expr map(UnaryOperator<Expr> change) {
            return new Operation(operator, operands.stream().map(change).toList(), type);
        }
    }

    /** A use of the support code at the top of the file. */
    record Support(Helper helper, List<Expr> operands, CType type) implements Expr {
        @Override
        public Expr map(UnaryOperator<Expr> change) {
            return new Support(helper, operands.stream().map(change).toList(), type);
        }
    }

    /** A call, with an operand for each of the callee's inputs. */
    record Call(Signature callee, List<Expr> operands) implements Expr {
        @Override
        public CType type() {
            return callee.resultType();
        }

        @Override
        public Expr map(UnaryOperator<Expr> change) {
            return new Call(callee, operands.stream().map(change).toList());
        }
    }
}
