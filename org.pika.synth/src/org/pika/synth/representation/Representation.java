package org.pika.synth.representation;

import com.google.common.collect.Iterables;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pika.synth.ssl.Placement;
import org.pika.synth.ssl.Storage;
import org.pika.synth.ssl.Width;

/**
 * How the values of one layout lie in memory. The layout
 *
 * <pre>
 * Dll Nil := emp;
 * Dll (Cons head tail) := x :-&gt; head, (x+1) :-&gt; prev, (x+2) :-&gt; tail, Dll tail [x];
 * </pre>
 *
 * has the immediate 0 and a block of three slots: a field, a link to {@code prev}, and a field in {@code Dll}.
 *
 * @param parameters the further parameters, without the root
 * @param variants one for each constructor
 * @param cells those of the largest block, or 0 for an enumeration
 * @param arrangement the bytes and bits, if the compiler chose them
 * @param isImplicit whether it is that of a type without a layout, and so belongs to no file
 * @param struct the type of its blocks, if C has that already
 */
public record Representation(
        String name,
        String root,
        List<String> parameters,
        List<Variant> variants,
        Discriminant discriminant,
        int cells,
        Storage storage,
        Optional<Arrangement> arrangement,
        boolean isImplicit,
        Optional<Placement.Struct> struct) {

    public static Representation of(String name, String root, List<String> parameters, List<Variant> variants) {
        int cells = variants.stream()
                .mapToInt(variant -> variant instanceof Variant.Block block ? block.cells() : 0)
                .max()
                .orElse(0);
        return new Representation(
                name,
                root,
                List.copyOf(parameters),
                List.copyOf(variants),
                Discriminant.of(variants),
                cells,
                Storage.CELLS,
                Optional.empty(),
                false,
                Optional.empty());
    }

    /** The same cells, stored otherwise. An enumeration has none. {@code nested} is asked of the fields' layouts. */
    public Representation stored(Storage other, Function<String, Occupant> nested) {
        if (!hasBlocks()) {
            return this;
        }
        Representation unarranged = with(other, Optional.empty(), isImplicit);
        return with(other, Arrangement.of(unarranged, other, nested), isImplicit);
    }

    public Representation implicit(boolean belongsToNoFile) {
        return with(storage, arrangement, belongsToNoFile);
    }

    private Representation with(Storage kind, Optional<Arrangement> bytes, boolean implicit) {
        return new Representation(name, root, parameters, variants, discriminant, cells, kind, bytes, implicit, struct);
    }

    /** The same, in a struct that C has already, if there is one. */
    public Representation in(Optional<Placement.Struct> other) {
        return new Representation(
                name, root, parameters, variants, discriminant, cells, storage, arrangement, isImplicit, other);
    }

    /** Whether its blocks have members that it leaves out. */
    public boolean isPartial() {
        return struct.filter(Placement.Struct::isPartial).isPresent();
    }

    /** Whether every value is a word that a place of this width holds. */
    public boolean fitsIn(Width width) {
        return variants.stream().allMatch(variant -> variant instanceof Variant.Immediate it && width.holds(it.word()));
    }

    /** What SSL must say, beside the cells. */
    public Placement placement() {
        Map<String, Placement.Block> placed = new LinkedHashMap<>();
        if (!blocks().allMatch(Variant.Block::isInWords)) {
            blocks().forEach(block -> placed.put(block.constructor(), block.placement()));
        }
        return new Placement(placed, struct);
    }

    /** Whether its blocks are counted, so that a copy is one more reference. */
    public boolean isShared() {
        return storage.isShared();
    }

    public boolean isArray() {
        return storage == Storage.ARRAY;
    }

    /** How each item of an array lies. */
    public Slot.Field item() {
        return variants.get(0).fields().get(0);
    }

    /** Whether C has a value in its root alone, so that a copy is an assignment and there is nothing to free. */
    public boolean isPlain() {
        return arrangement.filter(it -> !it.ownsMemory()).isPresent();
    }

    /** Whether C holds a value whole, as a struct or a word. Its fields may still point to memory. */
    public boolean isStruct() {
        return arrangement
                .filter(it -> it.cases().stream().allMatch(each -> each.block().isEmpty()))
                .isPresent();
    }

    /** Whether a root says by itself which constructor it has, and that says whether it has a block. */
    public boolean hasTellingRoots() {
        return isStruct()
                || storage.hasCellsInRoot()
                        && arrangement.orElseThrow().cases().stream()
                                .allMatch(each ->
                                        each.tag().isEmpty() && each.block().equals(each.certainBlock()));
    }

    /** The size of the largest block, without any count. */
    public int bytes() {
        return blocks().mapToInt(Variant.Block::bytes).max().orElse(0);
    }

    public boolean hasBlocks() {
        return cells > 0;
    }

    /** A counted block starts with a word of two halves: the count, and this cell's tag if one tag decides and fits. */
    public Optional<Integer> tagBesideCount() {
        return isShared()
                        && discriminant instanceof Discriminant.ByTag by
                        && blocks().allMatch(block ->
                                block.tagAt(by.extent()).orElseThrow().value() >>> Integer.SIZE == 0)
                ? Optional.of(by.extent().cell())
                : Optional.empty();
    }

    /** The size of a constructor's allocation, with any count. 0 if it never has one. */
    public int bytes(Variant variant) {
        return arrangement
                .map(it -> it.of(variant).block().map(Footprint::bytes).orElse(0))
                .orElse(variant instanceof Variant.Block block ? block.bytes() : 0);
    }

    public Seat seat(Variant variant, int field) {
        return arrangement.isPresent()
                ? arrangement.get().of(variant).fields().get(field)
                : Seat.of(variant.fields().get(field));
    }

    public Stream<Variant.Block> blocks() {
        return variants.stream().filter(Variant.Block.class::isInstance).map(Variant.Block.class::cast);
    }

    /** The variant that a word is, unless it is an address. */
    public Optional<Variant.Immediate> immediate(long word) {
        for (Variant variant : variants) {
            if (variant instanceof Variant.Immediate immediate && immediate.word() == word) {
                return Optional.of(immediate);
            }
        }
        return Optional.empty();
    }

    /** The variant of a block, given which tags it holds. */
    public Optional<Variant.Block> block(Predicate<Slot.Tag> holds) {
        for (Variant variant : variants) {
            if (variant instanceof Variant.Block block && Iterables.all(block.tags(), holds::test)) {
                return Optional.of(block);
            }
        }
        return Optional.empty();
    }

    /** What the root or a further parameter is for a block at {@code address}. Without arguments, the block is a root. */
    public <T> T argument(String parameter, T address, List<T> arguments, T nothing) {
        if (parameter.equals(root)) {
            return address;
        }
        return arguments.isEmpty() ? nothing : arguments.get(parameters.indexOf(parameter));
    }
}
