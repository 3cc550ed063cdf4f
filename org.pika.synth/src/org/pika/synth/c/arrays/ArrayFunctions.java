package org.pika.synth.c.arrays;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.pika.synth.c.lowering.ArrayStandIns;
import org.pika.synth.c.lowering.CLayout;
import org.pika.synth.c.lowering.CLayouts;
import org.pika.synth.c.lowering.CSignatures;
import org.pika.synth.c.lowering.CopyElision;
import org.pika.synth.c.lowering.CountFunctions;
import org.pika.synth.c.lowering.UnprintableProgram;
import org.pika.synth.c.names.CGlobalNames;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.CType;
import org.pika.synth.ssl.ArrayOperation;
import org.pika.synth.ssl.ArrayPrimitive;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;

/** Trusted step: a function for each array primitive of a file, and for each array type that C can see. */
public final class ArrayFunctions {
    private final CLayouts layouts;
    private final CSignatures signatures;
    private final CountFunctions counts;
    private final CGlobalNames globals;
    private final List<Specification> primitives;
    private final Map<String, ArrayOwners> owners = new LinkedHashMap<>();

    private final Map<String, CopyElision.InPlace> inPlace = new HashMap<>();
    private final List<CFunction> peeks = new ArrayList<>();
    private final SliceViews views = new SliceViews();
    private final Map<String, CSignature> liftings = new HashMap<>();
    private final Map<String, CSignature> replacings = new HashMap<>();

    /** The primitive for which the start or the end of a view stands. */
    private final Map<String, String> viewing = new HashMap<>();

    public ArrayFunctions(
            SslFile file,
            CLayouts layouts,
            CSignatures signatures,
            CountFunctions counts,
            CGlobalNames globals,
            String origin) {
        this.layouts = layouts;
        this.signatures = signatures;
        this.counts = counts;
        this.globals = globals;
        this.primitives = file.primitives();
        for (CLayout layout : layouts.arrays()) {
            CArray array = new CArray(layout, layouts.itemType(layout), CExprs.text(origin + ": out of memory"));
            Specification copy = find(ArrayOperation.COPY, layout);
            Specification free = find(ArrayOperation.FREE, layout);
            owners.put(
                    layout.name(),
                    new ArrayOwners(
                            array,
                            signatures.of(copy.name()),
                            signatures.of(free.name()),
                            ArrayOwners.ownSignature(array, globals),
                            itemHelper(copy),
                            itemHelper(free)));
        }
        for (Specification each : primitives) {
            String array = arrayOf(each);
            ArrayOperation operation = each.primitive().orElseThrow().operation();
            if (operation == ArrayOperation.TAKE) {
                liftings.put(each.name(), variant(each, "lift_", "Moves an item out, and leaves a gap."));
            } else if (operation == ArrayOperation.GIVE) {
                replacings.put(each.name(), variant(each, "replace_", "Fills the gap that an item has left."));
            } else if (operation == ArrayOperation.AT
                    && owners.get(array).copyItem().isPresent()) {
                CSignature peek = variant(each, "peek_", "The item itself, which stays the array's.");
                inPlace.put(each.name(), new CopyElision.InPlace(peek.name(), Optional.empty()));
                signatures.add(peek);
                peeks.add(new PrimitiveBody(owners.get(array), peek).peek());
            } else if (operation == ArrayOperation.SLICE
                    && owners.get(array).array().mayBeLent()) {
                CSignature start = variant(each, "view_", "A slice that is only lent, and so is not copied.");
                CSignature end = owners.get(array)
                        .release()
                        .asStatic(globals.fresh("end_view_" + array), "Frees what has been copied of a view.");
                inPlace.put(each.name(), new CopyElision.InPlace(start.name(), Optional.of(end.name())));
                viewing.put(start.name(), each.name());
                viewing.put(end.name(), owners.get(array).release().name());
                signatures.add(start);
                signatures.add(end);
                views.define(owners.get(array), start, end);
            }
        }
    }

    private CSignature variant(Specification primitive, String prefix, String doc) {
        return signatures.of(primitive.name()).asStatic(globals.fresh(prefix + arrayOf(primitive)), doc);
    }

    /** See {@link ItemRoundTrips}. */
    public CFunction shortenRoundTrips(CFunction routine) {
        return liftings.isEmpty() ? routine : new ItemRoundTrips(liftings, replacings).shorten(routine);
    }

    public ArrayStandIns standIns() {
        Map<String, String> originals = new HashMap<>(viewing);
        liftings.forEach((take, lift) -> originals.put(lift.name(), take));
        replacings.forEach((give, replace) -> originals.put(replace.name(), give));
        return new ArrayStandIns(
                peeks.stream().map(CFunction::name).collect(Collectors.toSet()), originals, SliceViews.SOME_HEAD);
    }

    /** For each primitive that copies out of an array, what does without. */
    public Map<String, CopyElision.InPlace> inPlace() {
        return inPlace;
    }

    public SliceViews views() {
        return views;
    }

    /** {@code location} gives the place that a procedure's traps report. */
    public List<CFunction> functions(UnaryOperator<String> location) {
        List<CFunction> functions = new ArrayList<>();
        primitives.forEach(each -> functions.addAll(define(each, location)));
        owners.values().forEach(each -> functions.add(each.ownFunction()));
        functions.addAll(peeks);
        functions.addAll(views.functions());
        functions.addAll(shown());
        return functions;
    }

    /** The functions by which C handles the arrays that it can come by. */
    public List<CFunction> shown() {
        return owners.values().stream()
                .filter(each -> each.array().layout().home() == CLayout.Home.EVERY_HEADER)
                .flatMap(each -> new ArrayHandles(each).functions().stream())
                .toList();
    }

    /** The slow paths, which would crowd the loops that they stand in. */
    public List<String> outOfLine() {
        return owners.values().stream().map(each -> each.own().name()).toList();
    }

    /** The array that a pointer of this type points to. */
    Optional<ArrayOwners> behind(CType type) {
        return type instanceof CType.Pointer pointer && pointer.target() instanceof CType.Struct struct
                ? Optional.ofNullable(owners.get(struct.layout()))
                : Optional.empty();
    }

    private Specification find(ArrayOperation operation, CLayout layout) {
        return primitives.stream()
                .filter(each -> each.primitive().orElseThrow().operation() == operation
                        && arrayOf(each).equals(layout.name()))
                .findFirst()
                .orElseThrow(() -> new UnprintableProgram(
                        "the file must state the primitive " + operation.word() + " of " + layout.name()));
    }

    private String arrayOf(Specification primitive) {
        CSignature signature = signatures.of(primitive.name());
        int position = primitive.primitive().orElseThrow().operation().arrayPosition();
        CType type = position < signature.inputs().size()
                ? signature.inputs().get(position).type()
                : signature.resultType();
        return layouts.behind(type).orElseThrow().name();
    }

    private Optional<CSignature> helper(Specification primitive) {
        return primitive.primitive().orElseThrow().helper().map(name -> counts.callee(primitive.name(), name));
    }

    /** An item that C has in its root alone needs no copy and no free. */
    private Optional<CSignature> itemHelper(Specification primitive) {
        return primitive
                        .primitive()
                        .orElseThrow()
                        .helper()
                        .filter(counts::isNeedless)
                        .isPresent()
                ? Optional.empty()
                : helper(primitive);
    }

    private List<CFunction> define(Specification specification, UnaryOperator<String> location) {
        ArrayPrimitive primitive = specification.primitive().orElseThrow();
        CSignature signature = signatures.of(specification.name());
        ArrayOwners array = owners.get(arrayOf(specification));
        PrimitiveBody body = new PrimitiveBody(array, signature);
        return switch (primitive.operation()) {
            case EMPTY, TEXT -> List.of(body.constant(primitive.bytes()));
            case FILLED -> List.of(body.filled());
            case RESERVE -> List.of(body.reserve());
            case SIZE -> List.of(body.size());
            case HAS -> List.of(body.has());
            case AT -> List.of(body.at());
            case PUT -> List.of(body.put());
            case SWAP -> List.of(body.swap());
            case PUSH -> List.of(body.push());
            case POP -> List.of(body.pop(helper(specification).orElseThrow()));
            case TAKE ->
                List.of(
                        body.take(helper(specification).orElseThrow()),
                        new PrimitiveBody(array, liftings.get(signature.name()))
                                .lift(helper(specification).orElseThrow()));
            case GIVE -> List.of(body.give(), new PrimitiveBody(array, replacings.get(signature.name())).replace());
            case EQUAL ->
                List.of(body.equal(
                        behind(signature.inputs().get(1).type()).orElseThrow().array()));
            case SLICE -> List.of(body.slice());
            case APPEND -> List.of(body.append());
            case COPY -> List.of(array.retainFunction());
            case FREE ->
                primitive
                        .helper()
                        .filter(free -> array.freeItem().isPresent())
                        .map(free -> array.releaseFunctions(signatures.of(free), globals))
                        .orElseGet(() -> List.of(array.releaseFunction()));
            case CONVERT ->
                new ArrayConversion(
                                array.array(),
                                behind(signature.resultType()).orElseThrow().array(),
                                helper(specification),
                                location.apply(signature.name()))
                        .functions(signature, globals);
        };
    }
}
