package org.pika.synth.c.tree;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** A typed C expression. Only a {@link Call} has effects, and it is never an operand before {@code Tidying}. */
public sealed interface CExpr {
    CType type();

    default List<CExpr> operands() {
        return List.of();
    }

    /** This expression with each direct operand changed. */
    default CExpr map(UnaryOperator<CExpr> change) {
        return this;
    }

    /** Shows the visitor this expression and all within it. */
    default void visit(Consumer<CExpr> visitor) {
        visitor.accept(this);
        for (CExpr operand : operands()) {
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

    default CExpr substitute(Map<Variable, ? extends CExpr> values) {
        CExpr value = this instanceof Variable variable ? values.get(variable) : null;
        return value != null ? value : map(operand -> operand.substitute(values));
    }

    /** A variable, equal only to itself. It gets its C name, after the hint, when it is written out. */
    final class Variable implements CExpr {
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
    record Literal(long value, CType type) implements CExpr {}

    /** Text that needs no parentheses: a string, a {@code sizeof}, a macro, or a {@code number} with a comment. */
    record Verbatim(String text, CType type, OptionalLong number) implements CExpr {
        public Verbatim(String text, CType type) {
            this(text, type, OptionalLong.empty());
        }
    }

    /** A member of a struct, or of the struct that {@code base} points to. */
    record Field(CExpr base, String member, CType type) implements CExpr {
        @Override
        public List<CExpr> operands() {
            return List.of(base);
        }

        @Override
        public CExpr map(UnaryOperator<CExpr> change) {
            return new Field(change.apply(base), member, type);
        }
    }

    /** One of C's own operators. */
    record Operation(COperator operator, List<CExpr> operands, CType type) implements CExpr {
        @Override
        public CExpr map(UnaryOperator<CExpr> change) {
            return new Operation(operator, operands.stream().map(change).toList(), type);
        }
    }

    /** A use of the support code at the top of the file. */
    record Support(CHelper helper, List<CExpr> operands, CType type) implements CExpr {
        @Override
        public CExpr map(UnaryOperator<CExpr> change) {
            return new Support(helper, operands.stream().map(change).toList(), type);
        }
    }

    /** A use of a macro that stands beside a type. */
    record Expansion(String macro, List<CExpr> operands, CType type) implements CExpr {
        @Override
        public CExpr map(UnaryOperator<CExpr> change) {
            return new Expansion(macro, operands.stream().map(change).toList(), type);
        }
    }

    /** A struct, with an operand for each of these members. */
    record Initialiser(List<String> members, List<CExpr> operands, CType type) implements CExpr {
        @Override
        public CExpr map(UnaryOperator<CExpr> change) {
            return new Initialiser(members, operands.stream().map(change).toList(), type);
        }
    }

    /** A call, with an operand for each of the callee's inputs. */
    record Call(CSignature callee, List<CExpr> operands) implements CExpr {
        @Override
        public CType type() {
            return callee.resultType();
        }

        @Override
        public CExpr map(UnaryOperator<CExpr> change) {
            return new Call(callee, operands.stream().map(change).toList());
        }
    }
}
