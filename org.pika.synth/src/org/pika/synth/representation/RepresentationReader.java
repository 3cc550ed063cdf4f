package org.pika.synth.representation;

import com.google.common.collect.Multimap;
import com.google.common.collect.MultimapBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.DataDeclaration;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Parameter;
import org.pika.synth.ssl.Placement;
import org.pika.synth.ssl.Predicate;
import org.pika.synth.ssl.ScalarKind;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Storage;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.UnaryOp;
import org.pika.synth.ssl.Width;

/** Trusted step: a layout predicate to the representation that it describes. */
public final class RepresentationReader {
    private final String name;
    private final Placement placement;
    private final List<String> parameters;
    private final List<DataDeclaration.Variant> declared;

    private RepresentationReader(Predicate layout, SslFile file) {
        name = layout.name();
        placement = layout.placement();
        List<Parameter> all = layout.parameters();
        parameters =
                all.subList(0, all.size() - 1).stream().map(Parameter::name).toList();
        DataDeclaration data = file.data().get(all.get(all.size() - 1).sort());
        declared = data == null ? List.of() : data.variants();
    }

    public static Representation read(Predicate layout, SslFile file) {
        return read(layout, file, new HashMap<>());
    }

    /** An empty entry of {@code occupants} is for a layout that is being read. */
    private static Representation read(Predicate layout, SslFile file, Map<String, Optional<Occupant>> occupants) {
        if (layout.parameters().size() < 2) {
            throw new UnreadableLayout("the layout " + layout.name() + " needs a root and a value");
        }
        RepresentationReader reader = new RepresentationReader(layout, file);
        List<Variant> variants = new ArrayList<>();
        layout.clauses().forEach(clause -> variants.add(reader.variant(variants.size(), clause)));
        List<String> names = reader.parameters;
        return Representation.of(layout.name(), names.get(0), names.subList(1, names.size()), variants)
                .stored(layout.storage(), name -> occupant(name, file, occupants))
                .implicit(layout.kind() == Predicate.Kind.IMPLICIT_LAYOUT)
                .in(reader.placement.struct());
    }

    private static Occupant occupant(String name, SslFile file, Map<String, Optional<Occupant>> known) {
        Predicate layout = file.predicates().get(name);
        if (layout == null || !layout.isLayout()) {
            return Occupant.reference(Storage.CELLS);
        }
        if (layout.storage() != Storage.INLINE
                && !layout.clauses().stream()
                        .allMatch(clause -> clause.body().heap().isEmpty())) {
            return Occupant.reference(layout.storage());
        }
        if (known.putIfAbsent(name, Optional.empty()) == null) {
            known.put(name, Optional.of(Occupant.of(read(layout, file, known))));
        }
        return known.get(name)
                .orElseThrow(() -> new UnreadableLayout("the inline layout " + name + " contains itself"));
    }

    /** The {@code n} of a guard {@code x == n}. */
    public static Optional<Long> word(Term guard) {
        return rightSide(guard).flatMap(RepresentationReader::literal);
    }

    private Variant variant(int index, Clause clause) {
        Term.Construct value = clause.body().pure().stream()
                .flatMap(fact -> rightSide(fact).stream())
                .filter(Term.Construct.class::isInstance)
                .map(Term.Construct.class::cast)
                .findFirst()
                .orElseThrow(() -> new UnreadableLayout(
                        "each clause of the layout " + name + " must start with its value's constructor"));
        int size = 0;
        List<Heaplet.Cell> cells = new ArrayList<>();
        Map<Term, Heaplet.Instance> nested = new HashMap<>();
        for (Heaplet heaplet : clause.body().heap()) {
            if (heaplet instanceof Heaplet.Block block) {
                size = Math.max(size, block.size());
            } else if (heaplet instanceof Heaplet.Cell cell) {
                size = Math.max(size, cell.offset() + 1);
                cells.add(cell);
            } else if (heaplet instanceof Heaplet.Instance instance) {
                nested.put(instance.arguments().get(0), instance);
            }
        }
        return size == 0
                ? new Variant.Immediate(
                        index, value.constructor(), word(clause.guard()).orElse(0L))
                : block(index, value, size, cells, nested);
    }

    /** A cell that hand-written SSL fills with anything else counts as a field, after the constructor's own. */
    private Variant block(
            int index, Term.Construct value, int size, List<Heaplet.Cell> cells, Map<Term, Heaplet.Instance> nested) {
        Map<Term, Integer> positions = new HashMap<>();
        for (int i = 0; i < value.fields().size(); i++) {
            positions.putIfAbsent(value.fields().get(i), i);
        }
        Multimap<Integer, Slot.Field> fields =
                MultimapBuilder.treeKeys().arrayListValues().build();
        List<Slot.Tag> tags = new ArrayList<>();
        List<Slot.Link> links = new ArrayList<>();
        for (Heaplet.Cell cell : cells) {
            Placement.Bytes bytes = placement
                    .of(value.constructor(), cell.offset())
                    .orElse(Placement.Bytes.ofWord(cell.offset(), Width.WORD));
            Extent extent =
                    new Extent(cell.offset(), bytes.offset(), bytes.width().bytes());
            String content = cell.value().variable().orElse("tag");
            Heaplet.Instance inner = nested.get(cell.value());
            Optional<Long> tag = literal(cell.value());
            if (tag.isPresent()) {
                tags.add(new Slot.Tag(extent, tag.get(), bytes.width()));
            } else if (inner == null
                    && cell.value().variable().filter(parameters::contains).isPresent()) {
                links.add(new Slot.Link(extent, content));
            } else if (!(cell.value() instanceof Term.Any)) {
                int position = positions.getOrDefault(inner == null ? cell.value() : inner.value(), Integer.MAX_VALUE);
                Slot.Content held = inner == null
                        ? new Slot.Scalar(scalar(value.constructor(), position), bytes.width())
                        : nested(inner, bytes.width());
                fields.put(position, new Slot.Field(extent, content, held));
            }
        }
        return new Variant.Block(
                index,
                value.constructor(),
                size,
                placement.size(value.constructor(), size),
                List.copyOf(fields.values()),
                List.copyOf(tags),
                List.copyOf(links));
    }

    private ScalarKind scalar(String constructor, int position) {
        return declared.stream()
                .filter(each -> each.constructor().equals(constructor)
                        && position < each.fields().size())
                .flatMap(each -> ScalarKind.ofSort(each.fields().get(position)).stream())
                .findFirst()
                .orElse(ScalarKind.INT);
    }

    private static Slot.Nested nested(Heaplet.Instance instance, Width width) {
        List<Term> links =
                instance.arguments().subList(1, Math.max(1, instance.arguments().size() - 1));
        return new Slot.Nested(
                instance.predicate(),
                links.stream().allMatch(Term.NULL::equals)
                        ? List.of()
                        : links.stream()
                                .map(link -> link.variable().orElse("0"))
                                .toList(),
                width);
    }

    private static Optional<Long> literal(Term term) {
        if (term instanceof Term.Unary negation && negation.op() == UnaryOp.NEGATE) {
            return literal(negation.operand()).map(value -> -value);
        }
        return term instanceof Term.Int number ? Optional.of(number.value()) : Optional.empty();
    }

    private static Optional<Term> rightSide(Term fact) {
        return fact instanceof Term.Binary equation && equation.op() == BinaryOp.EQUAL
                ? Optional.of(equation.right())
                : Optional.empty();
    }
}
