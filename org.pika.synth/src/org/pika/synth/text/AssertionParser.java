package org.pika.synth.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Shape;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Width;

/** Reads assertions, their heaplets and their branches. */
final class AssertionParser {
    private final SslTokenStream tokens;
    private final TermParser terms;

    AssertionParser(SslTokenStream tokens, TermParser terms) {
        this.tokens = tokens;
        this.terms = terms;
    }

    Assertion assertion() {
        tokens.expect("{");
        tokens.enter();
        List<Term> pure = new ArrayList<>();
        if (hasPurePart()) {
            addConjuncts(terms.term(), pure);
            tokens.expect(";");
        }
        List<Heaplet> heap = new ArrayList<>();
        if (!tokens.peek().is("|")) {
            do {
                if (!tokens.accept("emp")) {
                    heap.add(heaplet());
                }
            } while (tokens.accept("**"));
        }
        if (tokens.peek().is("|")) {
            pure.add(new Term.Cases(clauses()));
        }
        if (!tokens.accept("}")) {
            throw tokens.expected("'**' or '}'");
        }
        tokens.leave();
        return new Assertion(List.copyOf(pure), List.copyOf(heap));
    }

    List<Clause> clauses() {
        List<Clause> clauses = new ArrayList<>();
        while (tokens.accept("|")) {
            Term guard = terms.term();
            tokens.expect("=>");
            clauses.add(new Clause(guard, assertion()));
        }
        return List.copyOf(clauses);
    }

    /** Looks no further than the first branch, so that nested branches are read in linear time. */
    private boolean hasPurePart() {
        int braces = 0;
        for (int ahead = 0; braces >= 0; ahead++) {
            SslToken token = tokens.peek(ahead);
            if (token.is(";")) {
                return true;
            }
            if (token.is("|") || token.kind() == SslToken.Kind.END) {
                return false;
            }
            if (token.is("{")) {
                braces++;
            } else if (token.is("}")) {
                braces--;
            }
        }
        return false;
    }

    private static void addConjuncts(Term formula, List<Term> conjuncts) {
        Deque<Term> pending = new ArrayDeque<>(List.of(formula));
        while (!pending.isEmpty()) {
            Term next = pending.pop();
            if (next instanceof Term.Binary both && both.op() == BinaryOp.AND) {
                pending.push(both.right());
                pending.push(both.left());
            } else if (!(next instanceof Term.Bool literal && literal.value())) {
                conjuncts.add(next);
            }
        }
    }

    Heaplet heaplet() {
        if (tokens.peek(1).isName()) {
            if (tokens.accept("func")) {
                return func();
            }
            if (tokens.accept("temploc") || tokens.accept("temp")) {
                return new Heaplet.Temp(tokens.next().text());
            }
            if (tokens.peek(2).is("to") && tokens.accept("unshare")) {
                return unshare();
            }
            if (tokens.accept("fit")) {
                return fit();
            }
            if (tokens.accept("free")) {
                return new Heaplet.Release(new Term.Var(tokens.next().text()));
            }
        }
        Access access = tokens.accept("&") ? Access.BORROWED : tokens.accept("^") ? Access.GUARDED : Access.OWNED;
        if (tokens.accept("[")) {
            return block(access);
        }
        return tokens.peek().isName() && tokens.peek(1).is("(") ? instance(access) : cell(access);
    }

    private Heaplet fit() {
        Width width = PlacementText.width(tokens);
        tokens.expect("(");
        Term value = terms.term();
        tokens.expect(")");
        tokens.expect("else");
        if (!(terms.prefix() instanceof Term.Trap trap)) {
            throw tokens.expected("a trap");
        }
        return new Heaplet.Fit(width, value, trap.cause(), trap.location());
    }

    private Heaplet unshare() {
        List<Term> from = new ArrayList<>();
        List<Term> to = new ArrayList<>();
        do {
            from.add(new Term.Var(tokens.name("a pointer")));
            tokens.expect("to");
            to.add(new Term.Var(tokens.name("its new name")));
        } while (tokens.accept(","));
        return new Heaplet.Unshare(from, to);
    }

    private Heaplet func() {
        String callee = tokens.next().text();
        List<Term> arguments = new ArrayList<>(terms.arguments());
        if (!arguments.isEmpty() && tokens.accept("+")) {
            int last = arguments.size() - 1;
            arguments.set(last, Term.address(arguments.get(last), tokens.count("an offset")));
        }
        return new Heaplet.Func(callee, List.copyOf(arguments));
    }

    private Heaplet block(Access access) {
        Term base = terms.term();
        tokens.expect(",");
        int size = tokens.count("the size of a block");
        tokens.expect("]");
        Optional<Shape> shape = Optional.empty();
        if (tokens.accept("as")) {
            String layout = tokens.name("a layout");
            tokens.expect(".");
            shape = Optional.of(new Shape(layout, tokens.name("a constructor")));
        }
        return new Heaplet.Block(base, size, shape, access);
    }

    private Heaplet instance(Access access) {
        String predicate = tokens.next().text();
        List<Term> arguments = terms.arguments();
        Optional<Term> size = Optional.empty();
        if (tokens.accept("<")) {
            size = Optional.of(terms.sum());
            tokens.expect(">");
        }
        return new Heaplet.Instance(predicate, arguments, size, access);
    }

    private Heaplet cell(Access access) {
        SslToken start = tokens.peek();
        if (!start.isName() && !start.is("(") && !start.is("null") && start.kind() != SslToken.Kind.NUMBER) {
            throw tokens.expected("a heaplet, or 'emp'");
        }
        Term base = terms.sum();
        int offset = 0;
        if (base instanceof Term.Binary sum && sum.op() == BinaryOp.PLUS && sum.right() instanceof Term.Int literal) {
            if (literal.value() < 0 || literal.value() > Integer.MAX_VALUE) {
                throw tokens.error(start, "the offset of a cell is from 0 to " + Integer.MAX_VALUE);
            }
            base = sum.left();
            offset = (int) literal.value();
        }
        if (access == Access.OWNED && tokens.accept(":=>")) {
            return new Heaplet.Cell(base, offset, terms.term(), Access.CONSTANT);
        }
        if (!tokens.accept(":->")) {
            throw tokens.expected("':->' (a pure part ends with ';' and is followed by a heap or 'emp')");
        }
        return new Heaplet.Cell(base, offset, terms.term(), access);
    }
}
