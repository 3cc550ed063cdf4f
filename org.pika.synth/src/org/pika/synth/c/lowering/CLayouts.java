package org.pika.synth.c.lowering;

import com.google.common.graph.Traverser;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pika.synth.c.lowering.CLayout.Member;
import org.pika.synth.c.names.CGlobalNames;
import org.pika.synth.c.names.CLocalNames;
import org.pika.synth.c.tree.CType;
import org.pika.synth.representation.Extent;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.RepresentationReader;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Parameter;
import org.pika.synth.ssl.Predicate;
import org.pika.synth.ssl.Shape;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Storage;
import org.pika.synth.ssl.Width;

/**
 * Trusted step: representations to structs and enumerations. A struct depends only on the layouts that its own
 * layout reaches, so an importer arrives at the declaration that stands in the imported header.
 */
public final class CLayouts {
    private final Map<String, Representation> representations = new LinkedHashMap<>();
    private final Map<String, CType> types = new HashMap<>();
    private final Map<String, CLayout> layouts = new LinkedHashMap<>();
    private final Map<String, CValue> values = new HashMap<>();

    private final LayoutExposure exposure;
    private final SslFile file;

    public CLayouts(SslFile file, CGlobalNames globals) {
        this.file = file;
        file.predicates().values().stream()
                .filter(Predicate::isLayout)
                .sorted(Comparator.comparing(layout -> layout.kind() != Predicate.Kind.EXTERN_LAYOUT))
                .forEach(layout -> representations.put(layout.name(), RepresentationReader.read(layout, file)));
        representations.values().stream()
                .filter(Representation::hasBlocks)
                .forEach(each -> reserveFunctions(each, globals));
        representations.values().forEach(CLayouts::requirePrintable);
        exposure = new LayoutExposure(file, representations);
        representations.forEach((name, each) -> {
            // An imported header may give a private type's name another meaning.
            boolean mayClash = exposure.home(name) == CLayout.Home.SOURCE
                    && !file.includes().isEmpty();
            types.put(name, type(each, mayClash ? "Private" + name : name, globals));
        });
        representations.forEach((name, each) -> layouts.put(name, layout(each)));
        representations.values().stream()
                .filter(each -> each.storage().hasCellsInRoot())
                .forEach(each -> values.put(each.name(), CValues.of(each, types::get)));
    }

    /** Sixteen characters that stand for a layout's structure. */
    public String digest(CLayout layout) {
        return exposure.digest(layout.name());
    }

    public Collection<CLayout> all() {
        return layouts.values();
    }

    public List<CLayout> at(CLayout.Home... homes) {
        return all().stream()
                .filter(layout -> List.of(homes).contains(layout.home()))
                .toList();
    }

    public List<CLayout> arrays() {
        return all().stream().filter(CLayout::isArray).toList();
    }

    /** An item lies at its own size, so a {@code Bool} takes a byte. */
    public CType itemType(CLayout array) {
        Slot.Field item = array.representation().item();
        if (item.content() instanceof Slot.Scalar scalar) {
            return scalar.needsTest() ? new CType.Named(scalar.width().inC()) : CType.of(scalar.kind());
        }
        return get(item.nested().orElseThrow().layout()).type();
    }

    /** Whether a value in one layout is, or may hold, a value in the other. */
    public boolean reaches(String whole, String part) {
        return exposure.reachedFrom(List.of(whole)).contains(part);
    }

    CLayout get(String name) {
        return Optional.ofNullable(layouts.get(name))
                .orElseThrow(() -> new IllegalArgumentException(name + " is not a layout"));
    }

    /** Whether the theorems about the C take a layout's roots for structs. */
    boolean hasStructRoots(String layout) {
        return representations.get(layout).hasTellingRoots();
    }

    /** What keeps a layout whose root holds some of its cells out of the theorems about the C. */
    Optional<Departure> departureOfRoots(String layout) {
        return value(layout).filter(root -> !hasStructRoots(layout)).map(root -> Departure.PACKED_BLOCKS);
    }

    /** How C takes a layout's root apart, if that holds some of the cells. */
    public Optional<CValue> value(String layout) {
        return Optional.ofNullable(values.get(layout));
    }

    /** The labels of a constructor's fields, if it has any. */
    public List<String> labels(CLayout layout, Variant variant) {
        List<Parameter> parameters = file.predicates().get(layout.name()).parameters();
        return Stream.ofNullable(
                        file.data().get(parameters.get(parameters.size() - 1).sort()))
                .flatMap(data -> data.variants().stream())
                .filter(each -> each.constructor().equals(variant.constructor()))
                .flatMap(each -> each.labels().stream())
                .toList();
    }

    Variant.Block block(Shape shape) {
        return get(shape.layout())
                .representation()
                .blocks()
                .filter(block -> block.constructor().equals(shape.constructor()))
                .findFirst()
                .orElseThrow();
    }

    /** The layout of the block that a pointer of this type points to. */
    public Optional<CLayout> behind(CType type) {
        return type instanceof CType.Pointer pointer && pointer.target() instanceof CType.Struct struct
                ? Optional.of(get(struct.layout()))
                : Optional.empty();
    }

    private static void requirePrintable(Representation layout) {
        if (layout.hasBlocks()
                && layout.variants().stream()
                        .anyMatch(each -> each instanceof Variant.Immediate it
                                && !Variant.Immediate.BESIDE_BLOCKS.holds(it.word()))) {
            throw new UnprintableProgram("a constant of " + layout.name() + " could be the address of a block");
        }
    }

    /** An importer does not see these functions, but must avoid their names as the imported file did. */
    private static void reserveFunctions(Representation layout, CGlobalNames globals) {
        layout.variants().forEach(each -> globals.reserve(layout.name() + "_" + each.constructor()));
        globals.reserve(layout.name() + "_copy");
        globals.reserve(layout.name() + "_free");
        if (layout.isArray()) {
            CLayout.ARRAY_FUNCTIONS.forEach(each -> globals.reserve(layout.name() + "_" + each));
        }
    }

    private static CType type(Representation layout, String name, CGlobalNames globals) {
        if (layout.storage().hasCellsInRoot()) {
            return CValues.type(layout, globals.fresh(name));
        }
        if (layout.hasBlocks()) {
            return new CType.Pointer(new CType.Struct(layout.name(), globals.fresh(name)), false);
        }
        Map<Long, String> constants = new LinkedHashMap<>();
        for (Variant variant : layout.variants()) {
            constants.put(((Variant.Immediate) variant).word(), globals.fresh(name + "_" + variant.constructor()));
        }
        return new CType.Enumeration(constants);
    }

    private CLayout layout(Representation layout) {
        Optional<CLayout.Counting> counting = Optional.of(new CLayout.Counting(layout.tagBesideCount()))
                .filter(it -> layout.isShared() && layout.hasBlocks());
        Optional<Integer> tagCell = counting.flatMap(CLayout.Counting::tagCell);
        Map<String, CType> parameters = new HashMap<>(Map.of(layout.root(), types.get(layout.name())));
        layout.parameters().forEach(name -> parameters.put(name, linkType(layout, name)));
        Members members = new Members(layout.cells(), layout.struct().isPresent());
        Map<String, Map<Integer, Member>> byConstructor = new HashMap<>();
        layout.blocks().forEach(block -> {
            Map<Integer, Member> own = new HashMap<>();
            for (Slot slot : block.slots()) {
                Members.Key key = tagCell.equals(Optional.of(slot.cell()))
                        ? new Members.Key(slot, Optional.empty(), CType.HALF_WORD)
                        : key(slot, parameters);
                own.put(slot.cell(), members.at(key, block.constructor(), hasTypeOfPika(slot)));
            }
            byConstructor.put(block.constructor(), own);
        });
        if (layout.storage() == Storage.CELLS && layout.struct().isEmpty()) {
            members.fillCells();
        }
        List<CType> links = layout.parameters().stream().map(parameters::get).toList();
        return new CLayout(
                layout,
                exposure.home(layout.name()),
                counting,
                types.get(layout.name()),
                links,
                members.cells,
                byConstructor);
    }

    private boolean hasTypeOfPika(Slot slot) {
        return slot instanceof Slot.Field field
                && field.nested()
                        .map(nested -> representations.get(nested.layout()))
                        .filter(inner -> inner.hasBlocks() && inner.struct().isEmpty())
                        .isPresent();
    }

    static boolean fitsHalfWord(long value) {
        return value >>> Integer.SIZE == 0;
    }

    private Members.Key key(Slot slot, Map<String, CType> parameters) {
        if (slot instanceof Slot.Field field) {
            CType type = field.content() instanceof Slot.Scalar scalar
                    ? CType.of(scalar.kind())
                    : types.get(field.nested().orElseThrow().layout());
            return new Members.Key(slot, Optional.of(field.name()), type);
        }
        return slot instanceof Slot.Link link
                ? new Members.Key(slot, Optional.of(link.parameter()), parameters.get(link.parameter()))
                : new Members.Key(slot, Optional.empty(), CType.WORD);
    }

    /** The type of the roots that flow into a further parameter, if they all have one. */
    private CType linkType(Representation layout, String parameter) {
        record Flow(Representation layout, String parameter) {}
        Iterable<Representation> reached = Traverser.<Representation>forGraph(outer -> nested(outer)
                        .map(inner -> representations.get(inner.layout()))
                        .toList())
                .breadthFirst(layout);
        Set<CType> roots = new HashSet<>();
        Set<Flow> seen = new HashSet<>();
        Deque<Flow> pending = new ArrayDeque<>(List.of(new Flow(layout, parameter)));
        while (!pending.isEmpty()) {
            Flow flow = pending.pop();
            int index = flow.layout().parameters().indexOf(flow.parameter());
            if (flow.parameter().equals(flow.layout().root())) {
                roots.add(types.get(flow.layout().name()));
            } else if (index >= 0 && seen.add(flow)) {
                reached.forEach(outer -> nested(outer)
                        .filter(inner -> inner.layout().equals(flow.layout().name())
                                && !inner.arguments().isEmpty())
                        .forEach(inner ->
                                pending.add(new Flow(outer, inner.arguments().get(index)))));
            }
        }
        return roots.size() == 1 ? roots.iterator().next() : CType.OPAQUE;
    }

    static Stream<Slot.Nested> nested(Representation layout) {
        return layout.blocks().flatMap(block -> block.fields().stream()).flatMap(field -> field.nested().stream());
    }

    /** The members of one struct. Constructors share a member where offset, name and type agree. */
    private static final class Members {
        private record Key(Extent extent, Width width, Optional<String> variable, CType type) {
            Key(Slot slot, Optional<String> variable, CType type) {
                this(slot.extent(), slot.width(), variable, type);
            }
        }

        private final List<List<Member>> cells = new ArrayList<>();
        private final Map<Key, Member> known = new HashMap<>();
        private final Set<String> hints = new HashSet<>();
        private final CLocalNames names = new CLocalNames(name -> false);

        private final boolean isExtern;

        Members(int size, boolean isExtern) {
            this.isExtern = isExtern;
            IntStream.range(0, size).forEach(offset -> cells.add(new ArrayList<>()));
        }

        /** A root that is a struct may be smaller than its cell, or less aligned, so it shares that with a word. */
        void fillCells() {
            for (List<Member> cell : cells) {
                cell.stream()
                        .filter(member -> member.type() instanceof CType.Value)
                        .findFirst()
                        .ifPresent(root -> cell.add(
                                new Member("pika_word" + root.offset(), CType.WORD, Width.WORD, root.offset(), false)));
            }
        }

        Member at(Key wanted, String constructor, boolean isOpaque) {
            return known.computeIfAbsent(wanted, key -> {
                String hint = key.variable().orElse("tag");
                if (!hints.add(hint)) {
                    hint = key.variable().isPresent()
                            ? constructor + "_" + hint
                            : hint + key.extent().cell();
                }
                Member member = new Member(
                        isExtern ? key.variable().orElse("") : names.fresh(hint),
                        key.type(),
                        key.width(),
                        key.extent().offset(),
                        isExtern && isOpaque);
                cells.get(key.extent().cell()).add(member);
                return member;
            });
        }
    }
}
