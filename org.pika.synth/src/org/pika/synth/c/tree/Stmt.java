package org.pika.synth.c.tree;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pika.synth.c.tree.CExpr.Variable;

/**
 * A C statement. Until {@code ControlFlow}, a body is a tree: its last statement is a {@link Branch} or a
 * {@link Switch}, or leaves by {@link Return}, {@link Stop} or {@link Jump}.
 */
public sealed interface Stmt {
    Stmt CONTINUE = new Text("continue;");
    Stmt BREAK = new Text("break;");

    /** The expressions of this statement itself, the target of an assignment among them. */
    default List<CExpr> expressions() {
        return List.of();
    }

    default List<List<Stmt>> bodies() {
        return List.of();
    }

    /** This statement with its own expressions and its nested bodies changed. */
    default Stmt map(UnaryOperator<CExpr> expression, UnaryOperator<List<Stmt>> body) {
        return this;
    }

    default Stmt mapBodies(UnaryOperator<List<Stmt>> body) {
        return map(UnaryOperator.identity(), body);
    }

    /** Shows the visitor every statement, however deeply nested. */
    static void visit(List<Stmt> body, Consumer<Stmt> visitor) {
        for (Stmt statement : body) {
            visitor.accept(statement);
            for (List<Stmt> nested : statement.bodies()) {
                visit(nested, visitor);
            }
        }
    }

    static void visitExpressions(List<Stmt> body, Consumer<CExpr> visitor) {
        visit(body, statement -> {
            for (CExpr expression : statement.expressions()) {
                expression.visit(visitor);
            }
        });
    }

    static List<Stmt> mapExpressions(List<Stmt> body, UnaryOperator<CExpr> change) {
        Stmt[] changed = new Stmt[body.size()];
        for (int i = 0; i < changed.length; i++) {
            changed[i] = body.get(i).map(change, nested -> mapExpressions(nested, change));
        }
        return List.of(changed);
    }

    /** A declaration with a value. */
    record Let(Variable variable, CExpr value) implements Stmt {
        @Override
        public List<CExpr> expressions() {
            return List.of(value);
        }

        @Override
        public Stmt map(UnaryOperator<CExpr> expression, UnaryOperator<List<Stmt>> body) {
            return new Let(variable, expression.apply(value));
        }
    }

    /** A declaration without a value. */
    record Declare(Variable variable) implements Stmt {}

    /** An assignment to a variable or to memory. */
    record Assign(CExpr target, CExpr value) implements Stmt {
        @Override
        public List<CExpr> expressions() {
            return List.of(target, value);
        }

        @Override
        public Assign map(UnaryOperator<CExpr> expression, UnaryOperator<List<Stmt>> body) {
            return new Assign(expression.apply(target), expression.apply(value));
        }
    }

    /** An expression, for its effect. */
    record Do(CExpr effect) implements Stmt {
        @Override
        public List<CExpr> expressions() {
            return List.of(effect);
        }

        @Override
        public Stmt map(UnaryOperator<CExpr> expression, UnaryOperator<List<Stmt>> body) {
            return new Do(expression.apply(effect));
        }
    }

    /** A call that does not return. */
    record Stop(CExpr effect) implements Stmt {
        @Override
        public Stmt map(UnaryOperator<CExpr> expression, UnaryOperator<List<Stmt>> body) {
            return new Stop(expression.apply(effect));
        }

        @Override
        public List<CExpr> expressions() {
            return List.of(effect);
        }
    }

    /** {@code return}. */
    record Return(Optional<CExpr> value) implements Stmt {
        @Override
        public List<CExpr> expressions() {
            return value.map(List::of).orElse(List.of());
        }

        @Override
        public Stmt map(UnaryOperator<CExpr> expression, UnaryOperator<List<Stmt>> body) {
            return new Return(value.map(expression));
        }
    }

    /** A two-way test, neither side of which comes back. */
    record Branch(CExpr condition, List<Stmt> yes, List<Stmt> no) implements Stmt {
        @Override
        public List<CExpr> expressions() {
            return List.of(condition);
        }

        @Override
        public List<List<Stmt>> bodies() {
            return List.of(yes, no);
        }

        @Override
        public Stmt map(UnaryOperator<CExpr> expression, UnaryOperator<List<Stmt>> body) {
            return new Branch(expression.apply(condition), body.apply(yes), body.apply(no));
        }
    }

    /** An {@code if} without an {@code else}. */
    record When(CExpr condition, List<Stmt> then) implements Stmt {
        @Override
        public List<CExpr> expressions() {
            return List.of(condition);
        }

        @Override
        public List<List<Stmt>> bodies() {
            return List.of(then);
        }

        @Override
        public Stmt map(UnaryOperator<CExpr> expression, UnaryOperator<List<Stmt>> body) {
            return new When(expression.apply(condition), body.apply(then));
        }
    }

    /** An {@code if} with an {@code else}. Both sides come back, and hold no call of a recursion that they are in. */
    record Either(CExpr condition, List<Stmt> yes, List<Stmt> no) implements Stmt {
        @Override
        public List<CExpr> expressions() {
            return List.of(condition);
        }

        @Override
        public List<List<Stmt>> bodies() {
            return List.of(yes, no);
        }

        @Override
        public Stmt map(UnaryOperator<CExpr> expression, UnaryOperator<List<Stmt>> body) {
            return new Either(expression.apply(condition), body.apply(yes), body.apply(no));
        }
    }

    /** A {@code switch} whose last case is the default. */
    record Switch(CExpr subject, List<Case> cases) implements Stmt {
        @Override
        public List<CExpr> expressions() {
            return List.of(subject);
        }

        @Override
        public List<List<Stmt>> bodies() {
            return cases.stream().map(Case::body).toList();
        }

        @Override
        public Stmt map(UnaryOperator<CExpr> expression, UnaryOperator<List<Stmt>> body) {
            return new Switch(
                    expression.apply(subject),
                    cases.stream()
                            .map(each -> new Case(each.value(), each.note(), body.apply(each.body())))
                            .toList());
        }
    }

    /** One case of a {@link Switch}; the note, unless empty, says what its value stands for. */
    record Case(long value, String note, List<Stmt> body) {}

    /** Makes all the moves at once, then goes to a labelled block. */
    record Jump(String label, List<Assign> moves) implements Stmt {
        @Override
        public List<CExpr> expressions() {
            return moves.stream()
                    .flatMap(move -> Stream.of(move.target(), move.value()))
                    .toList();
        }

        @Override
        public Stmt map(UnaryOperator<CExpr> expression, UnaryOperator<List<Stmt>> body) {
            return new Jump(
                    label,
                    moves.stream().map(move -> move.map(expression, body)).toList());
        }
    }

    /** {@code while (condition)}, or {@code for (;;)} without one. */
    record Loop(Optional<CExpr> condition, List<Stmt> repeated) implements Stmt {
        @Override
        public List<CExpr> expressions() {
            return condition.stream().toList();
        }

        @Override
        public List<List<Stmt>> bodies() {
            return List.of(repeated);
        }

        @Override
        public Stmt map(UnaryOperator<CExpr> expression, UnaryOperator<List<Stmt>> body) {
            return new Loop(condition.map(expression), body.apply(repeated));
        }
    }

    /** The target of a {@link Goto}. */
    record Label(String name) implements Stmt {}

    /** {@code goto}. */
    record Goto(String label) implements Stmt {}

    /** Lines that mention no variable: {@code continue;}, {@code break;}, the definition of a type. */
    record Text(String lines) implements Stmt {}
}
