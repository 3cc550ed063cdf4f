package org.pika.synth.c.arrays;

import static org.pika.synth.c.arrays.FunctionDraft.input;
import static org.pika.synth.c.arrays.FunctionDraft.support;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.synth.c.lowering.CLayouts;
import org.pika.synth.c.names.CGlobalNames;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CHelper;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.CSignature.Linkage;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;

/**
 * Trusted step: between C and Pika, a read-only array of scalars is a pointer and a size. An export puts a head for that
 * buffer on its stack, and goes on in a static function. The buffer is copied only if it is changed, or if it is kept and
 * the result might hold it.
 */
public final class BufferPassing {
    private final ArrayFunctions arrays;
    private final SslFile file;
    private final CLayouts layouts;
    private final Map<String, CSignature> inner = new HashMap<>();

    public BufferPassing(ArrayFunctions arrays, SslFile file, CLayouts layouts) {
        this.arrays = arrays;
        this.file = file;
        this.layouts = layouts;
    }

    /** A function as C sees it. */
    public CSignature outer(CSignature signature) {
        List<CSignature.Input> inputs = new ArrayList<>();
        for (CSignature.Input input : signature.inputs()) {
            buffer(signature, input)
                    .ifPresentOrElse(
                            array -> {
                                inputs.add(input(
                                        input.name(),
                                        new CType.Pointer(array.array().shownItem(), true)));
                                inputs.add(input(input.name() + "_size", CType.SIZE));
                            },
                            () -> inputs.add(input));
        }
        return signature.withInputs(inputs);
    }

    private Optional<ArrayOwners> buffer(CSignature signature, CSignature.Input input) {
        return signature.linkage() != Linkage.STATIC
                        && input.type() instanceof CType.Pointer pointer
                        && pointer.isConst()
                        && file.specifications().containsKey(signature.name())
                ? arrays.behind(pointer).filter(each -> each.array().holdsScalars())
                : Optional.empty();
    }

    private boolean takesBuffers(CSignature signature) {
        return signature.inputs().stream()
                .anyMatch(input -> buffer(signature, input).isPresent());
    }

    public List<CFunction> introduce(List<CFunction> program, CGlobalNames globals) {
        if (layouts.arrays().isEmpty()) {
            return program;
        }
        program.stream()
                .map(CFunction::signature)
                .filter(this::takesBuffers)
                .forEach(each -> inner.put(
                        each.name(),
                        each.asStatic(globals.fresh(each.name() + "_lent"), each.name() + ", on arrays.")));
        List<CFunction> changed = new ArrayList<>();
        for (CFunction routine : program) {
            if (inner.containsKey(routine.name())) {
                changed.add(wrapper(routine.signature()));
            }
            changed.add(new CFunction(
                    inner.getOrDefault(routine.name(), routine.signature()),
                    routine.parameters(),
                    Stmt.mapExpressions(routine.body(), this::redirected)));
        }
        return changed;
    }

    private CExpr redirected(CExpr value) {
        if (!(value instanceof CExpr.Call call && takesBuffers(call.callee()))) {
            return value.map(this::redirected);
        }
        if (inner.containsKey(call.callee().name())) {
            return new CExpr.Call(inner.get(call.callee().name()), call.operands());
        }
        CSignature callee = outer(call.callee());
        List<CExpr> operands = new ArrayList<>();
        for (int i = 0; i < call.operands().size(); i++) {
            CExpr operand = call.operands().get(i);
            buffer(call.callee(), call.callee().inputs().get(i))
                    .map(ArrayOwners::array)
                    .ifPresentOrElse(
                            array -> {
                                operands.add(CExprs.convert(
                                        array.items(operand),
                                        callee.inputs().get(operands.size()).type()));
                                operands.add(array.size(operand));
                            },
                            () -> operands.add(operand));
        }
        return new CExpr.Call(callee, operands);
    }

    private CFunction wrapper(CSignature export) {
        FunctionDraft draft = new FunctionDraft(outer(export));
        List<CExpr> operands = new ArrayList<>();
        List<Stmt> endings = new ArrayList<>();
        int next = 0;
        for (CSignature.Input input : export.inputs()) {
            Optional<ArrayOwners> array = buffer(export, input);
            Variable passed = draft.parameter(next++);
            if (array.isEmpty()) {
                operands.add(passed);
                continue;
            }
            boolean isBrief = mayOutlive(export, array.get().array());
            CExpr count = new CExpr.Verbatim(isBrief ? "PIKA_LENT_BRIEFLY" : "PIKA_LENT", CType.HALF_WORD);
            Variable loan = draft.let(
                    input.name() + "_loan",
                    support(CHelper.LOAN, new CType.Named("pika_loan"), count, passed, draft.parameter(next++)));
            operands.add(CExprs.convert(CExprs.addressOf(loan), input.type()));
            if (isBrief) {
                endings.add(new Stmt.Do(support(
                        CHelper.END_LOAN,
                        CType.VOID,
                        CExprs.addressOf(loan),
                        array.get().array().each())));
            }
        }
        CExpr call = new CExpr.Call(inner.get(export.name()), operands);
        if (call.type().equals(CType.VOID)) {
            draft.add(new Stmt.Do(call));
            endings.add(new Stmt.Return(Optional.empty()));
        } else {
            endings.add(new Stmt.Return(Optional.of(endings.isEmpty() ? call : draft.let("result", call))));
        }
        return draft.ends(endings);
    }

    /** Whether such an array can be in the export's result, or get to a function supplied in C other than as a buffer. */
    private boolean mayOutlive(CSignature export, CArray array) {
        List<Heaplet> leaving =
                new ArrayList<>(file.specifications().get(export.name()).post().heap());
        file.specifications().values().stream()
                .filter(Specification::isSupplied)
                .forEach(each -> leaving.addAll(each.pre().heap()));
        return leaving.stream()
                .anyMatch(heaplet -> heaplet instanceof Heaplet.Instance value
                        && !(value.access() == Access.BORROWED
                                && value.predicate().equals(array.layout().name()))
                        && layouts.reaches(value.predicate(), array.layout().name()));
    }
}
