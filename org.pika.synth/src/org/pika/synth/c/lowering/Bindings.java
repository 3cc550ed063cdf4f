package org.pika.synth.c.lowering;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.pika.synth.c.names.ScopedMap;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.ssl.Shape;
import org.pika.synth.ssl.Term;

/** What the variables of a procedure stand for in C, along one path. */
final class Bindings {
    final CellLowering cells;
    final ValueLowering roots;

    private final CLayouts layouts;
    private final String procedure;
    private final ScopedMap<String, CExpr> values = new ScopedMap<>();

    /** The terms that have a variable of their own. */
    private final ScopedMap<Term, CExpr> computed = new ScopedMap<>();

    Bindings(CLayouts layouts, String procedure, String location) {
        this.layouts = layouts;
        this.procedure = procedure;
        this.cells = new CellLowering(layouts, location);
        this.roots = new ValueLowering(layouts, location, values::get, values::put);
    }

    <T> T nested(Supplier<T> walk) {
        return values.nested(() -> cells.nested(() -> roots.nested(() -> computed.nested(walk))));
    }

    void put(String name, CExpr value) {
        values.put(name, value);
    }

    Optional<CExpr> find(String name) {
        return Optional.ofNullable(values.get(name));
    }

    /** Another name for a variable or a literal needs no declaration, and so cannot get a wrong type. */
    void bind(String name, CExpr value, List<Stmt> out) {
        boolean isAtom = value instanceof Variable || value instanceof CExpr.Literal;
        values.put(name, isAtom ? value : declare(name, value.type(), value, out));
    }

    CExpr variable(String name) {
        return cells.current(
                find(name).orElseThrow(() -> new IllegalArgumentException(name + " has no value in " + procedure)));
    }

    CExpr value(Term term, List<Stmt> out) {
        CExpr known = computed.get(term);
        if (known != null) {
            return known;
        }
        return new TermLowering(
                        name -> {
                            roots.finish(name, out);
                            return variable(name);
                        },
                        out)
                .translate(term);
    }

    /** The value of a number that is used twice. */
    CExpr number(Term term, List<Stmt> out) {
        CExpr value = value(term, out);
        if (!value.operands().isEmpty()) {
            value = declare("number", CType.WORD, value, out);
            computed.put(term, value);
        }
        return value;
    }

    /** The subject as a variable of the layout's type, which it is not yet if it is a literal or a bare pointer. */
    CExpr subject(Term term, CLayout layout, List<Stmt> out) {
        CExpr value = value(term, out);
        CType type = layout.type(value.type() instanceof CType.Pointer pointer && pointer.isConst());
        if (value instanceof Variable && value.type().storage().equals(type.storage())) {
            return value;
        }
        Variable typed = declare(term.variable().orElse("subject"), type, CExprs.convert(value, type), out);
        term.variable().ifPresent(name -> values.put(name, typed));
        return typed;
    }

    void shape(CExpr block, Shape shape) {
        cells.shape(block, layouts.get(shape.layout()), shape.constructor());
    }

    static Variable declare(String name, CType type, CExpr value, List<Stmt> out) {
        Variable variable = new Variable(name, type);
        out.add(new Stmt.Let(variable, value));
        return variable;
    }
}
