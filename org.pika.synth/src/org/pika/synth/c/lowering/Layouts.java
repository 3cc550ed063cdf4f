package org.pika.synth.c.lowering;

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
import org.pika.synth.c.lowering.Layout.Member;
import org.pika.synth.c.lowering.Layout.Variant;
import org.pika.synth.c.names.Globals;
import org.pika.synth.c.names.Names;
import org.pika.synth.c.tree.CType;
import org.pika.synth.ssl.DataDeclaration;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Parameter;
import org.pika.synth.ssl.Predicate;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Term;

/**
 * Trusted step: layout predicates to structs and enumerations. A struct depends only on the layouts that its own
 * layout reaches, so an importer arrives at the declaration that stands in the imported header.
 */
public final class Layouts {
    private final SslFile file;
    private final Map<String, List<LayoutClause>> clauses = new LinkedHashMap<>();
    private final Map<String, CType> types = new HashMap<>();
    private final Map<String, Layout> layouts = new LinkedHashMap<>();

    public Layouts(SslFile file, Globals globals) {
        this.file = file;
        file.predicates().values().stream()
                .filter(Predicate::isLayout)
                .sorted(Comparator.comparing(layout -> layout.kind() != Predicate.Kind.EXTERN_LAYOUT))
                .forEach(layout -> clauses.put(layout.name(), LayoutClause.of(layout)));
        clauses.keySet().stream().filter(this::hasBlocks).forEach(name -> reserveFunctions(name, globals));
        clauses.keySet().forEach(name -> types.put(name, type(name, globals)));
        clauses.keySet()
                .forEach(name -> layouts.put(name, layout(file.predicates().get(name))));
    }

    public Collection<Layout> all() {
        return layouts.values();
    }

    Layout get(String name) {
        return Optional.ofNullable(layouts.get(name))
                .orElseThrow(() -> new IllegalArgumentException(name + " is not a layout"));
    }

    /** The layout of the block that a pointer of this type points to. */
    Optional<Layout> behind(CType type) {
        return type instanceof CType.Pointer pointer && pointer.target() instanceof CType.Struct struct
                ? Optional.of(get(struct.layout()))
                : Optional.empty();
    }

    private boolean hasBlocks(String name) {
        return clauses.get(name).stream().anyMatch(clause -> clause.size() > 0);
    }

    /** An importer does not see these functions, but must avoid their names as the imported file did. */
    private void reserveFunctions(String name, Globals globals) {
        clauses.get(name)
                .forEach(each -> globals.reserve(name + "_" + each.value().constructor()));
        globals.reserve(name + "_copy");
        globals.reserve(name + "_free");
    }

    private CType type(String name, Globals globals) {
        if (hasBlocks(name)) {
            return new CType.Pointer(new CType.Struct(name, globals.fresh(name)), false);
        }
        Map<Long, String> constants = new LinkedHashMap<>();
        for (LayoutClause clause : clauses.get(name)) {
            constants.put(
                    clause.word().orElseThrow(),
                    globals.fresh(name + "_" + clause.value().constructor()));
        }
        return new CType.Enumeration(constants);
    }

    private Layout layout(Predicate predicate) {
        String name = predicate.name();
        List<CType> links = IntStream.range(1, predicate.parameters().size() - 1)
                .mapToObj(index -> linkType(name, index))
                .toList();
        Map<Term, CType> parameters = new HashMap<>();
        for (int i = 0; i <= links.size(); i++) {
            parameters.put(
                    new Term.Var(predicate.parameters().get(i).name()), i == 0 ? types.get(name) : links.get(i - 1));
        }
        int size = clauses.get(name).stream().mapToInt(LayoutClause::size).max().orElse(0);
        Members members = new Members(size);
        List<Variant> variants = new ArrayList<>();
        for (LayoutClause clause : clauses.get(name)) {
            Set<Term> booleans = booleans(predicate, clause);
            Map<Integer, Member> own = new HashMap<>();
            Map<Member, Long> tags = new HashMap<>();
            for (Heaplet.Cell cell : clause.cells()) {
                if (!(cell.value() instanceof Term.Any)) {
                    Heaplet.Instance nested = clause.nested().get(cell.value());
                    CType scalar = booleans.contains(cell.value()) ? CType.BOOL : CType.WORD;
                    CType type = nested != null
                            ? types.get(nested.predicate())
                            : parameters.getOrDefault(cell.value(), scalar);
                    Member member = members.at(cell, type, clause.value().constructor());
                    own.put(cell.offset(), member);
                    LayoutClause.literal(cell.value()).ifPresent(tag -> tags.put(member, tag));
                }
            }
            variants.add(new Variant(clause.value().constructor(), clause.word(), own, tags));
        }
        boolean isExtern = predicate.kind() == Predicate.Kind.EXTERN_LAYOUT;
        return new Layout(name, isExtern, types.get(name), links, members.cells, variants);
    }

    private Set<Term> booleans(Predicate predicate, LayoutClause clause) {
        List<Parameter> parameters = predicate.parameters();
        DataDeclaration data =
                file.data().get(parameters.get(parameters.size() - 1).sort());
        Set<Term> found = new HashSet<>();
        for (DataDeclaration.Variant variant : data == null ? List.<DataDeclaration.Variant>of() : data.variants()) {
            if (variant.constructor().equals(clause.value().constructor())) {
                IntStream.range(0, variant.fields().size())
                        .filter(index -> variant.fields().get(index).equals("bool"))
                        .forEach(index -> found.add(clause.value().fields().get(index)));
            }
        }
        return found;
    }

    /** The type of the roots that flow into a further parameter, if they all have one. */
    private CType linkType(String layout, int index) {
        record Slot(String layout, int index) {}
        Set<String> reached = reachedFrom(layout);
        Set<CType> roots = new HashSet<>();
        Set<Slot> seen = new HashSet<>();
        Deque<Slot> pending = new ArrayDeque<>(List.of(new Slot(layout, index)));
        while (!pending.isEmpty()) {
            Slot slot = pending.pop();
            if (slot.index() == 0) {
                roots.add(types.get(slot.layout()));
            } else if (slot.index() > 0 && seen.add(slot)) {
                for (String outer : reached) {
                    List<Term> parameters = file.predicates().get(outer).parameters().stream()
                            .<Term>map(parameter -> new Term.Var(parameter.name()))
                            .toList();
                    instances(outer).stream()
                            .filter(instance -> instance.predicate().equals(slot.layout()))
                            .map(instance ->
                                    parameters.indexOf(instance.arguments().get(slot.index())))
                            .forEach(source -> pending.add(new Slot(outer, source)));
                }
            }
        }
        return roots.size() == 1 ? roots.iterator().next() : CType.OPAQUE;
    }

    private Set<String> reachedFrom(String layout) {
        Set<String> reached = new HashSet<>();
        Deque<String> pending = new ArrayDeque<>(List.of(layout));
        while (!pending.isEmpty()) {
            String next = pending.pop();
            if (reached.add(next)) {
                instances(next).forEach(instance -> pending.add(instance.predicate()));
            }
        }
        return reached;
    }

    private List<Heaplet.Instance> instances(String layout) {
        return clauses.get(layout).stream()
                .flatMap(clause -> clause.nested().values().stream())
                .toList();
    }

    /** The members of one struct. Constructors share a member where offset, name and type agree. */
    private static final class Members {
        private record Key(int offset, Optional<String> variable, CType type) {}

        private final List<List<Member>> cells = new ArrayList<>();
        private final Map<Key, Member> known = new HashMap<>();
        private final Set<String> hints = new HashSet<>();
        private final Names names = new Names(name -> false);

        Members(int size) {
            IntStream.range(0, size).forEach(offset -> cells.add(new ArrayList<>()));
        }

        Member at(Heaplet.Cell cell, CType type, String constructor) {
            return known.computeIfAbsent(new Key(cell.offset(), cell.value().variable(), type), key -> {
                String hint = key.variable().orElse("tag");
                if (!hints.add(hint)) {
                    hint = key.variable().isPresent() ? constructor + "_" + hint : hint + cell.offset();
                }
                Member member = new Member(names.fresh(hint), type);
                cells.get(cell.offset()).add(member);
                return member;
            });
        }
    }
}
