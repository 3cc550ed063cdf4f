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
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Range;
import org.pika.synth.ssl.Shape;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/**
 * Checked step: out-parameters and temporary cells to return values and locals. Nothing else can reach such a cell,
 * so it is enough to remember along each path what it holds. Variables are still assigned once.
 */
public final class ProcedureLowering {

    private static final List<Statement> UNREACHABLE = List.of(new Statement.Unreachable());

    private final CLayouts layouts;
    private final CountFunctions counts;
    private final CSignature signature;
    private final ProcedureRevision revision;
    private final Bindings bindings;
    private final CellLowering cells;
    private final ValueLowering roots;
    private final UnshareLowering unshares;

    /** What the result cell, the temporary cells and the cells of by-address parameters hold. */
    private final ScopedMap<String, CExpr> contents = new ScopedMap<>();

    private ProcedureLowering(
            CLayouts layouts,
            CountFunctions counts,
            CSignature signature,
            String location,
            ProcedureRevision revision) {
        this.layouts = layouts;
        this.counts = counts;
        this.signature = signature;
        this.revision = revision;
        this.bindings = new Bindings(layouts, signature.name(), location);
        this.cells = bindings.cells;
        this.roots = bindings.roots;
        this.unshares = new UnshareLowering(layouts, counts, bindings, this::step, revision);
    }

    /** {@code location} is what a failed allocation reports, and {@code revision} is told how the C differs. */
    public static CFunction lower(
            Procedure procedure,
            CLayouts layouts,
            CSignatures signatures,
            CountFunctions counts,
            String location,
            ProcedureRevision revision) {
        CSignature signature = signatures.of(procedure.specification().name());
        return new ProcedureLowering(layouts, counts, signature, location, revision).routine(procedure);
    }

    private CFunction routine(Procedure procedure) {
        List<Variable> parameters = new ArrayList<>();
        for (Input input : signature.inputs()) {
            Variable parameter = new Variable(input.name(), input.type());
            parameters.add(parameter);
            if (input.byAddress()) {
                contents.put(input.name(), CExprs.widen(parameter));
            } else {
                bindings.put(input.name(), CExprs.widen(parameter));
            }
        }
        signature
                .output()
                .ifPresent(output -> contents.put(
                        output.name(),
                        signature.<CExpr>initial(List.copyOf(parameters)).orElse(CExprs.zero(CType.WORD))));
        for (Heaplet heaplet : procedure.specification().pre().heap()) {
            if (heaplet instanceof Heaplet.Block block) {
                Optional<CExpr> parameter = block.base().variable().flatMap(bindings::find);
                parameter.ifPresent(base -> block.shape().ifPresent(shape -> {
                    bindings.shape(base, shape);
                    roots.shape(block.base(), shape);
                    notePackedBlock(shape);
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
            if (statement instanceof Statement.Fit
                    && rest.peek() instanceof Statement.Call call
                    && passesNewBlock(call)) {
                revision.depart(Departure.LATE_BLOCK);
            }
            if (statement instanceof Statement.Unshare unshare) {
                unshares.lower(unshare, signature.name(), rest, out);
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

    /** Whether an input of the call is a packed value whose block C has yet to allocate. */
    private boolean passesNewBlock(Statement.Call call) {
        int inputs = counts.callee(signature.name(), call.callee()).inputs().size();
        return Terms.variables(call.arguments().subList(0, inputs)).stream().anyMatch(roots::awaitsBlock);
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
            if (statement instanceof Statement.Alloc alloc) {
                notePackedBlock(alloc.shape().orElseThrow());
            }
        } else if (statement instanceof Statement.Let let) {
            bindings.bind(let.name(), value(let.value(), out), out);
        } else if (statement instanceof Statement.Load load) {
            load(load, out);
        } else if (statement instanceof Statement.Store store) {
            store(store, out);
        } else if (statement instanceof Statement.Fit fit) {
            fit(fit.test(), out);
        } else if (statement instanceof Statement.Alloc alloc) {
            bindings.put(alloc.name(), cells.allocate(alloc, out));
        } else if (statement instanceof Statement.Reshape reshape) {
            cells.reshape(
                    value(reshape.base(), out),
                    layouts.get(reshape.shape().layout()),
                    reshape.shape().constructor(),
                    out);
        } else if (statement instanceof Statement.Free free) {
            out.add(cells.free(value(free.base(), out), free.size()));
        } else if (statement instanceof Statement.AllocTemp temp) {
            contents.put(temp.name(), CExprs.zero(CType.WORD));
        } else if (statement instanceof Statement.FreeTemp temp) {
            contents.put(temp.name(), null);
        } else {
            call((Statement.Call) statement, out);
        }
        if (statement instanceof Statement.Load load) {
            unshares.recallShape(load.name());
        }
    }

    private void notePackedBlock(Shape shape) {
        layouts.departureOfRoots(shape.layout()).ifPresent(revision::depart);
    }

    private void load(Statement.Load load, List<Stmt> out) {
        Optional<String> cell = localCell(load.base());
        if (cell.isPresent()) {
            bindings.bind(load.name(), contents.get(cell.orElseThrow()), out);
            return;
        }
        CExpr block = value(load.base(), out);
        if (cells.isPadding(block, load.offset())) {
            revision.depart(Departure.PADDING);
            bindings.bind(load.name(), CExprs.zero(CType.WORD), out);
        } else {
            CType type = cells.valueType(block, load.offset());
            bindings.put(load.name(), Bindings.declare(load.name(), type, cells.read(block, load.offset()), out));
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
        if (cells.isPadding(block, store.offset())) {
            revision.depart(Departure.PADDING);
        } else {
            out.add(cells.write(block, store.offset(), value));
        }
    }

    private void fit(Heaplet.Fit test, List<Stmt> out) {
        CExpr value = bindings.number(test.value(), out);
        Range range = test.width().range();
        List<CExpr> operands = List.of(
                value,
                new Literal(range.low(), CType.WORD),
                new Literal(range.high(), CType.WORD),
                CExprs.text(test.location()),
                CExprs.text(test.cause()));
        out.add(new Stmt.Do(new CExpr.Support(CHelper.FIT, operands, CType.VOID)));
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
                            : Bindings.declare(
                                    isOwnResult ? "result" : name,
                                    CExprs.widen(result).type(),
                                    result,
                                    out));
        } else if (roots.isDraft(
                Heaplet.Cell.at(target, 0, Term.ANY, Access.OWNED).base())) {
            roots.note(target, isNeedless ? result : Bindings.declare("field", result.type(), result, out));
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
        CExpr subject = bindings.subject(match.subject(), layout, out);
        MatchLowering.departure(layouts, layout).ifPresent(revision::depart);
        List<MatchLowering.Choice> choices = new ArrayList<>();
        for (Statement.Arm arm : match.arms()) {
            if (!arm.body().equals(UNREACHABLE)) {
                Variant variant = layout.representation().variants().get(arm.clause());
                choices.add(new MatchLowering.Choice(variant, nested(() -> {
                    cells.shape(subject, layout, variant.constructor());
                    roots.shape(match.subject(), new Shape(layout.name(), variant.constructor()));
                    unshares.open(match.subject(), arm.body());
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

    private List<Stmt> nested(Supplier<List<Stmt>> walk) {
        return bindings.nested(() -> contents.nested(() -> unshares.nested(walk)));
    }

    private Optional<String> localCell(Term address) {
        return address.variable().filter(name -> contents.get(name) != null);
    }

    private CExpr place(Term address, List<Stmt> out) {
        Heaplet.Cell cell = Heaplet.Cell.at(address, 0, Term.ANY, Access.OWNED);
        CExpr block = value(cell.base(), out);
        if (block.type() instanceof CType.Value) {
            return roots.place(cell.base(), cell.offset(), out);
        }
        return cells.placeFor(block, cell.offset(), Optional.empty());
    }

    private CExpr value(Term term, List<Stmt> out) {
        return bindings.value(term, out);
    }

    private static Stmt stop(CHelper helper, CExpr... operands) {
        return new Stmt.Stop(new CExpr.Support(helper, List.of(operands), CType.VOID));
    }
}
