package org.pika.synth.c.lowering;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.pika.synth.c.names.ScopedMap;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Literal;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CHelper;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.CSignature.Input;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.program.Procedure;
import org.pika.synth.program.Statement;
import org.pika.synth.representation.Extent;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Range;
import org.pika.synth.ssl.Shape;
import org.pika.synth.ssl.Term;

/**
 * Trusted step: out-parameters and temporary cells to return values and locals. Nothing else can reach such a cell,
 * so it is enough to remember along each path what it holds. Variables are still assigned once.
 */
public final class ProcedureLowering {

    private static final List<Statement> UNREACHABLE = List.of(new Statement.Unreachable());

    private final CLayouts layouts;
    private final CountFunctions counts;
    private final CSignature signature;
    private final String location;
    private final CellLowering cells;
    private final ValueLowering roots;
    private final ScopedMap<String, CExpr> values = new ScopedMap<>();

    /** What the result cell, the temporary cells and the cells of by-address parameters hold. */
    private final ScopedMap<String, CExpr> contents = new ScopedMap<>();

    /** The terms that were computed for a test of their width. */
    private final ScopedMap<Term, CExpr> fitted = new ScopedMap<>();

    /** The reads with which each pointer's block was opened. */
    private final ScopedMap<Term, List<Statement.Load>> opened = new ScopedMap<>();

    private ProcedureLowering(CLayouts layouts, CountFunctions counts, CSignature signature, String location) {
        this.layouts = layouts;
        this.counts = counts;
        this.signature = signature;
        this.location = location;
        this.cells = new CellLowering(layouts);
        this.roots = new ValueLowering(
                layouts, location, name -> values.get(name), (name, value) -> values.put(name, value));
    }

    /** {@code location} is what a failed allocation reports. */
    public static CFunction lower(
            Procedure procedure, CLayouts layouts, CSignatures signatures, CountFunctions counts, String location) {
        CSignature signature = signatures.of(procedure.specification().name());
        return new ProcedureLowering(layouts, counts, signature, location).routine(procedure);
    }

    private CFunction routine(Procedure procedure) {
        List<Variable> parameters = new ArrayList<>();
        for (Input input : signature.inputs()) {
            Variable parameter = new Variable(input.name(), input.type());
            parameters.add(parameter);
            (input.byAddress() ? contents : values).put(input.name(), CExprs.widen(parameter));
        }
        signature
                .output()
                .ifPresent(output -> contents.put(
                        output.name(),
                        signature.<CExpr>initial(List.copyOf(parameters)).orElse(CExprs.zero(CType.WORD))));
        for (Heaplet heaplet : procedure.specification().pre().heap()) {
            if (heaplet instanceof Heaplet.Block block) {
                Optional<CExpr> parameter = block.base().variable().map(values::get);
                parameter.ifPresent(base -> block.shape().ifPresent(shape -> {
                    shape(base, shape);
                    roots.shape(block.base(), shape);
                }));
            }
        }
        return new CFunction(signature, parameters, body(procedure.body()));
    }

    private List<Stmt> body(List<Statement> statements) {
        List<Stmt> out = new ArrayList<>();
        Deque<Statement> rest = new ArrayDeque<>(statements);
        while (!rest.isEmpty()) {
            Statement statement = rest.pop();
            Optional<List<Stmt>> ending = ending(statement, out);
            if (ending.isPresent()) {
                out.addAll(ending.orElseThrow());
                return out;
            }
            if (statement instanceof Statement.Unshare unshare) {
                unshare(unshare, rest, out);
            } else if (roots.recycle(statement, rest.peek(), out)) {
                rest.pop();
            } else {
                step(statement, out);
            }
        }
        out.add(new Stmt.Return(
                signature.output().map(cell -> CExprs.convert(contents.get(cell.name()), cell.type()))));
        return out;
    }

    private Optional<List<Stmt>> ending(Statement statement, List<Stmt> out) {
        if (statement instanceof Statement.If test) {
            return Optional.of(branch(test, out));
        }
        if (statement instanceof Statement.Match match) {
            return Optional.of(match(match, out));
        }
        if (statement instanceof Statement.Trap trap) {
            return Optional.of(List.of(trap.culprit()
                    .map(culprit -> stop(
                            CHelper.TRAP_AT_VALUE,
                            CExprs.text(trap.location()),
                            value(culprit, out),
                            CExprs.text(trap.cause())))
                    .orElseGet(() -> stop(CHelper.TRAP, CExprs.text(trap.location() + ": " + trap.cause())))));
        }
        return statement instanceof Statement.Unreachable
                ? Optional.of(List.of(stop(CHelper.ABORT)))
                : Optional.empty();
    }

    private void step(Statement statement, List<Stmt> out) {
        if (roots.step(statement, term -> value(term, out), out)) {
            return;
        }
        if (statement instanceof Statement.Let let) {
            bind(let.name(), value(let.value(), out), out);
        } else if (statement instanceof Statement.Load load) {
            load(load, out);
        } else if (statement instanceof Statement.Store store) {
            store(store, out);
        } else if (statement instanceof Statement.Fit fit) {
            fit(fit.test(), out);
        } else if (statement instanceof Statement.Alloc alloc) {
            allocate(alloc, out);
        } else if (statement instanceof Statement.Reshape reshape) {
            cells.reshape(
                    value(reshape.base(), out),
                    layouts.get(reshape.shape().layout()),
                    reshape.shape().constructor(),
                    out);
        } else if (statement instanceof Statement.Free free) {
            free(free, out);
        } else if (statement instanceof Statement.AllocTemp temp) {
            contents.put(temp.name(), CExprs.zero(CType.WORD));
        } else if (statement instanceof Statement.FreeTemp temp) {
            contents.put(temp.name(), null);
        } else {
            call((Statement.Call) statement, out);
        }
    }

    /** Another name for a variable or a literal needs no declaration, and so cannot get a wrong type. */
    private void bind(String name, CExpr value, List<Stmt> out) {
        boolean isAtom = value instanceof Variable || value instanceof Literal;
        values.put(name, isAtom ? value : declare(name, value.type(), value, out));
    }

    private void load(Statement.Load load, List<Stmt> out) {
        Optional<String> cell = localCell(load.base());
        if (cell.isPresent()) {
            bind(load.name(), contents.get(cell.orElseThrow()), out);
            return;
        }
        CExpr block = value(load.base(), out);
        if (cells.isPadding(block, load.offset())) {
            bind(load.name(), CExprs.zero(CType.WORD), out);
        } else {
            CType type = cells.valueType(block, load.offset());
            values.put(load.name(), declare(load.name(), type, cells.read(block, load.offset()), out));
        }
    }

    private void store(Statement.Store store, List<Stmt> out) {
        CExpr value = value(store.value(), out);
        Optional<String> cell = localCell(store.base());
        if (cell.isPresent()) {
            contents.put(cell.orElseThrow(), value);
            return;
        }
        CExpr block = value(store.base(), out);
        if (!cells.isPadding(block, store.offset())) {
            CExpr place = cells.placeFor(block, store.offset(), Optional.of(value));
            CType type = cells.valueType(block, store.offset());
            // C's own member may be of another enumeration, which takes a number but not one of our constants.
            boolean isExtern =
                    layouts.behind(block.type()).filter(CLayout::isExtern).isPresent();
            boolean narrows = place.type() instanceof CType.Narrow
                    && (type.equals(CType.WORD) || isExtern && type instanceof CType.Enumeration);
            out.add(new Stmt.Assign(place, CExprs.convert(value, narrows ? place.type() : type)));
        }
    }

    private void fit(Heaplet.Fit test, List<Stmt> out) {
        CExpr value = value(test.value(), out);
        if (!value.operands().isEmpty()) {
            value = declare("number", CType.WORD, value, out);
            fitted.put(test.value(), value);
        }
        Range range = test.width().range();
        List<CExpr> operands = List.of(
                value,
                new Literal(range.low(), CType.WORD),
                new Literal(range.high(), CType.WORD),
                CExprs.text(test.location()),
                CExprs.text(test.cause()));
        out.add(new Stmt.Do(new CExpr.Support(CHelper.FIT, operands, CType.VOID)));
    }

    private void allocate(Statement.Alloc alloc, List<Stmt> out) {
        Shape shape = alloc.shape()
                .orElseThrow(() -> new IllegalArgumentException("the block " + alloc.name() + " has no layout"));
        CType.Pointer type = (CType.Pointer) layouts.get(shape.layout()).type();
        List<CExpr> operands = List.of(new CExpr.Verbatim(type.target().spelling(), CType.VOID), CExprs.text(location));
        Variable block = declare(
                alloc.name(),
                type,
                new CExpr.Support(
                        layouts.get(shape.layout()).isExtern() ? CHelper.NEW_EXTERN : CHelper.NEW, operands, type),
                out);
        values.put(alloc.name(), block);
        shape(block, shape);
        if (layouts.get(shape.layout()).isCounted()) {
            out.add(new Stmt.Assign(CellLowering.field(block, CLayout.COUNT), new Literal(1, CType.WORD)));
        }
    }

    private void unshare(Statement.Unshare unshare, Deque<Statement> rest, List<Stmt> out) {
        CLayout layout = layouts.get(unshare.shape().layout());
        CExpr block = subject(unshare.base(), layout, out);
        values.put(unshare.name(), block);
        shape(block, unshare.shape());
        unshare.opened().forEach((name, shape) -> roots.shape(new Term.Var(name), shape));
        if (counts.isFree(signature.name())) {
            return;
        }
        List<Statement.Load> reads =
                Optional.ofNullable(opened.get(unshare.base())).orElse(List.of());
        Optional<Unpacking> unpacking = Unpacking.of(unshare, reads, rest, layouts, counts.derived());
        if (unpacking.isPresent()) {
            unpacking.orElseThrow().covered().forEach(rest::remove);
            unpack(unpacking.orElseThrow(), layout, block, out);
        } else {
            Variable own = declare(unshare.name(), layout.type(), counts.unshare(layout, block), out);
            values.put(unshare.name(), own);
            shape(own, unshare.shape());
        }
    }

    /** The fields gain an owner before the block loses one, since that may be its last by then. */
    private void unpack(Unpacking unpacking, CLayout layout, CExpr block, List<Stmt> out) {
        unpacking.loads().forEach(load -> load(load, out));
        List<Stmt> ifUnique = new ArrayList<>();
        unpacking.frees().forEach(free -> step(free, ifUnique));
        List<Stmt> ifShared = new ArrayList<>();
        unpacking.kept().forEach((name, inner) -> ifShared.add(counts.keep(inner, variable(name))));
        ifShared.add(counts.release(layout, block));
        out.add(new Stmt.Either(CountFunctions.isUnique(block), ifUnique, ifShared));
        // The later steps take each variable to keep the value that it was declared with.
        unpacking.kept().forEach((name, inner) -> {
            if (!inner.isCounted()) {
                values.put(name, declare(name, inner.type(), variable(name), out));
            }
        });
    }

    private void free(Statement.Free free, List<Stmt> out) {
        CExpr block = value(free.base(), out);
        CExpr size = block.type() instanceof CType.Pointer pointer && pointer.target() instanceof CType.Struct struct
                ? CExprs.sizeOf(struct)
                : new Literal(Extent.bytes(free.size()), CType.SIZE);
        boolean isExtern =
                layouts.behind(block.type()).filter(CLayout::isExtern).isPresent();
        out.add(new Stmt.Do(
                new CExpr.Support(isExtern ? CHelper.FREE_EXTERN : CHelper.FREE, List.of(block, size), CType.VOID)));
    }

    private void call(Statement.Call call, List<Stmt> out) {
        CSignature callee = counts.callee(signature.name(), call.callee());
        List<CExpr> operands = new ArrayList<>();
        for (Input input : callee.inputs()) {
            Term argument = call.arguments().get(operands.size());
            CExpr value = input.byAddress()
                    ? localCell(argument).map(contents::get).orElseGet(() -> place(argument, out))
                    : value(argument, out);
            operands.add(value.type() instanceof CType.Callback ? value : CExprs.convert(value, input.type()));
        }
        boolean isNeedless = counts.isNeedless(call.callee());
        CExpr result = isNeedless ? operands.get(0) : new CExpr.Call(callee, operands);
        if (callee.output().isEmpty()) {
            out.addAll(isNeedless ? List.of() : List.of(new Stmt.Do(result)));
            return;
        }
        Term target = call.arguments().get(operands.size());
        Optional<String> cell = localCell(target);
        if (cell.isPresent()) {
            String name = cell.orElseThrow();
            boolean isOwnResult =
                    signature.output().filter(it -> it.name().equals(name)).isPresent();
            contents.put(
                    name,
                    isNeedless
                            ? result
                            : declare(
                                    isOwnResult ? "result" : name,
                                    CExprs.widen(result).type(),
                                    result,
                                    out));
        } else if (roots.isDraft(
                Heaplet.Cell.at(target, 0, Term.ANY, Access.OWNED).base())) {
            roots.note(target, isNeedless ? result : declare("field", result.type(), result, out));
        } else {
            CExpr place = place(target, out);
            Variable returned = new Variable("returned", result.type());
            CExpr converted = CExprs.convert(returned, place.type());
            if (!converted.equals(returned)) {
                out.add(new Stmt.Let(returned, result));
            }
            out.add(new Stmt.Assign(place, converted.equals(returned) ? result : converted));
        }
    }

    private List<Stmt> branch(Statement.If test, List<Stmt> out) {
        if (test.yes().equals(UNREACHABLE) || test.no().equals(UNREACHABLE)) {
            return body(test.yes().equals(UNREACHABLE) ? test.no() : test.yes());
        }
        CExpr condition = value(test.condition(), out);
        return List.of(new Stmt.Branch(condition, nested(() -> body(test.yes())), nested(() -> body(test.no()))));
    }

    private List<Stmt> match(Statement.Match match, List<Stmt> out) {
        CLayout layout = layouts.get(match.predicate());
        CExpr subject = subject(match.subject(), layout, out);
        List<MatchLowering.Choice> choices = new ArrayList<>();
        for (Statement.Arm arm : match.arms()) {
            if (!arm.body().equals(UNREACHABLE)) {
                Variant variant = layout.representation().variants().get(arm.clause());
                choices.add(new MatchLowering.Choice(variant, nested(() -> {
                    cells.shape(subject, layout, variant.constructor());
                    roots.shape(match.subject(), new Shape(layout.name(), variant.constructor()));
                    opened.put(match.subject(), Unpacking.reads(match.subject(), arm.body()));
                    return body(arm.body());
                })));
            }
        }
        Optional<List<Stmt>> otherwise =
                match.otherwise().filter(rest -> !rest.equals(UNREACHABLE)).map(rest -> nested(() -> body(rest)));
        if (choices.isEmpty()) {
            return otherwise.orElse(List.of(stop(CHelper.ABORT)));
        }
        return layouts.value(layout.name())
                .map(root -> MatchLowering.choose(root, subject, choices, otherwise))
                .orElseGet(() -> new MatchLowering(layout, subject, otherwise).choose(choices));
    }

    /** The subject as a variable of the layout's type, which it is not yet if it is a literal or a bare pointer. */
    private CExpr subject(Term term, CLayout layout, List<Stmt> out) {
        CExpr value = value(term, out);
        CType type = layout.type(value.type() instanceof CType.Pointer pointer && pointer.isConst());
        if (value instanceof Variable && value.type().storage().equals(type.storage())) {
            return value;
        }
        Variable typed = declare(term.variable().orElse("subject"), type, CExprs.convert(value, type), out);
        term.variable().ifPresent(name -> values.put(name, typed));
        return typed;
    }

    private List<Stmt> nested(Supplier<List<Stmt>> walk) {
        return values.nested(() -> contents.nested(
                () -> opened.nested(() -> cells.nested(() -> roots.nested(() -> fitted.nested(walk))))));
    }

    private Optional<String> localCell(Term address) {
        return address.variable().filter(name -> contents.get(name) != null);
    }

    private CExpr place(Term address, List<Stmt> out) {
        Heaplet.Cell cell = Heaplet.Cell.at(address, 0, Term.ANY, Access.OWNED);
        CExpr block = value(cell.base(), out);
        return block.type() instanceof CType.Value
                ? roots.place(cell.base(), cell.offset(), out)
                : cells.placeFor(block, cell.offset(), Optional.empty());
    }

    private CExpr value(Term term, List<Stmt> out) {
        CExpr known = fitted.get(term);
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

    private CExpr variable(String name) {
        return cells.current(Optional.ofNullable(values.get(name))
                .orElseThrow(() -> new IllegalArgumentException(name + " has no value in " + signature.name())));
    }

    private void shape(CExpr block, Shape shape) {
        cells.shape(block, layouts.get(shape.layout()), shape.constructor());
    }

    private static Variable declare(String name, CType type, CExpr value, List<Stmt> out) {
        Variable variable = new Variable(name, type);
        out.add(new Stmt.Let(variable, value));
        return variable;
    }

    private static Stmt stop(CHelper helper, CExpr... operands) {
        return new Stmt.Stop(new CExpr.Support(helper, List.of(operands), CType.VOID));
    }
}
