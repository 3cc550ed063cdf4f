package org.pika.lang.layouts;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Layout;
import org.pika.lang.core.LayoutFamily;
import org.pika.lang.core.LayoutTerm;
import org.pika.lang.core.Program;
import org.pika.lang.core.Type;
import org.pika.synth.c.names.CNames;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Slot;

/**
 * Makes each instance of a family when it is first asked for, with those of its fields. Asked for {@code Sll (Sll Int)},
 * it makes {@code Sll_Sll_Int} and {@code Sll_Int}. An instance has the same name in every file.
 */
public final class LayoutCatalogue {
    private static final int LONGEST_SUFFIX = 64;

    private final Function<String, Optional<LayoutFamily>> families;
    private final Function<Type.Data, List<Constructor>> constructors;
    private final ChosenShapes shapes = new ChosenShapes(new Inner());
    private final Map<Key, String> names = new HashMap<>();
    private final Map<String, Request> requests = new LinkedHashMap<>();
    private final Map<String, Layout> made = new HashMap<>();
    private final Deque<String> pending = new ArrayDeque<>();

    private final Map<String, Boolean> recursive = new HashMap<>();

    private record Key(LayoutTerm.Applied term, boolean isBox) {}

    private record Request(Key key, Type.Data type) {}

    private final class Inner implements InnerLayouts {
        @Override
        public LayoutFamily.Cells cells(String layout) {
            return cellsOf(requests.get(layout).key);
        }

        @Override
        public boolean containsItself(String layout) {
            return recursive.computeIfAbsent(
                    requests.get(layout).key.term.family(),
                    family -> Iterables.contains(
                            Traverser.<String>forGraph(LayoutCatalogue.this::mentionedBy)
                                    .breadthFirst(mentionedBy(family)),
                            family));
        }

        @Override
        public boolean hasOnlyConstants(String layout) {
            return families.apply(requests.get(layout).key.term.family())
                    .filter(family -> !family.fields().isEmpty()
                            && family.fields().stream().allMatch(List::isEmpty))
                    .isPresent();
        }

        @Override
        public Representation representation(String layout) {
            return make(layout).representation();
        }
    }

    /** A family is missing only for an editor, where its declaration is broken. Nothing is made of it then. */
    public LayoutCatalogue(
            Function<String, Optional<LayoutFamily>> families, Function<Type.Data, List<Constructor>> constructors) {
        this.families = families;
        this.constructors = constructors;
    }

    /** One that starts with the instances that a program has. */
    public static LayoutCatalogue of(Program program) {
        LayoutCatalogue catalogue = new LayoutCatalogue(
                name -> Optional.ofNullable(program.families().get(name)),
                type -> program.types().get(type.name()).constructors());
        for (Layout layout : program.layouts().values()) {
            Key key = new Key(layout.term(), layout.isBox());
            catalogue.names.put(key, layout.name());
            catalogue.requests.put(layout.name(), new Request(key, layout.type()));
            catalogue.made.put(layout.name(), layout);
        }
        return catalogue;
    }

    /** The name of an instance. The term is one of that type, and nothing in it is open. */
    public String name(LayoutTerm.Applied term, Type.Data type) {
        return request(new Key(term, false), type);
    }

    /** The name of an instance, if it has been asked for. */
    public Optional<String> find(LayoutTerm.Applied term) {
        return Optional.ofNullable(names.get(new Key(term, false)));
    }

    public LayoutTerm.Applied term(String name) {
        return requests.get(name).key.term;
    }

    public Layout named(String name) {
        return make(name);
    }

    /** All that were asked for, and those of their fields at any depth, in the order of asking. */
    public Map<String, Layout> all() {
        while (!pending.isEmpty()) {
            String name = pending.remove();
            if (families.apply(requests.get(name).key.term.family()).isPresent()) {
                make(name);
            }
        }
        Map<String, Layout> all = new LinkedHashMap<>();
        requests.keySet().stream().filter(made::containsKey).forEach(name -> all.put(name, made.get(name)));
        return Collections.unmodifiableMap(all);
    }

    private String request(Key key, Type.Data type) {
        if (!names.containsKey(key)) {
            String wish = shortened(key.term.family(), spelling(key.term)) + (key.isBox ? "_box" : "");
            String name = wish;
            for (int number = 2; requests.containsKey(name); number++) {
                name = wish + "_" + number;
            }
            names.put(key, name);
            requests.put(name, new Request(key, type));
            pending.add(name);
        }
        return names.get(key);
    }

    private static String shortened(String family, String name) {
        int kept = family.length() + LONGEST_SUFFIX / 2;
        return name.length() > family.length() + LONGEST_SUFFIX ? name.substring(0, kept) + CNames.digest(name) : name;
    }

    private static String spelling(LayoutTerm term) {
        StringBuilder text = new StringBuilder(
                term instanceof LayoutTerm.Scalar leaf
                        ? leaf.show(Type.Scalar.of(leaf.scalar().kind()))
                        : ((LayoutTerm.Applied) term).family());
        term.arguments().stream()
                .filter(argument -> !(argument instanceof LayoutTerm.Fixed))
                .forEach(argument -> text.append('_').append(spelling(argument)));
        return text.toString();
    }

    /** The families in the layouts of a family's fields, and in their arguments. */
    private List<String> mentionedBy(String family) {
        List<LayoutTerm> fields = families.apply(family).stream()
                .flatMap(each -> each.fields().stream())
                .flatMap(List::stream)
                .map(LayoutFamily.Field::layout)
                .toList();
        return Streams.stream(Iterables.filter(
                        Traverser.<LayoutTerm>forTree(LayoutTerm::arguments).breadthFirst(fields),
                        LayoutTerm.Applied.class))
                .map(LayoutTerm.Applied::family)
                .toList();
    }

    private LayoutFamily.Cells cellsOf(Key key) {
        return key.isBox
                ? LayoutFamily.Chosen.BOXED
                : families.apply(key.term.family()).map(LayoutFamily::cells).orElse(LayoutFamily.Chosen.SHARED);
    }

    private Layout make(String name) {
        if (!made.containsKey(name)) {
            Request request = requests.get(name);
            LayoutTerm.Applied term = request.key.term;
            LayoutFamily family = families.apply(term.family()).orElseThrow();
            LayoutFamily.Cells cells = cellsOf(request.key);
            List<Constructor> all = constructors.apply(request.type);
            List<Blueprint.Alternative> alternatives = all.stream()
                    .map(constructor -> alternative(
                            family, term, constructor, request.key.isBox || cells instanceof LayoutFamily.Written))
                    .toList();
            Blueprint blueprint = new Blueprint(name, alternatives, arguments(term, request.type));
            Representation shape = cells instanceof LayoutFamily.Written written
                    ? WrittenShape.of(written.pattern(), blueprint)
                    : shapes.of((LayoutFamily.Chosen) cells, blueprint);
            boolean belongsToNoFile = family.isImplicit() || family.isGeneric();
            List<Layout.Case> cases = all.stream()
                    .map(constructor ->
                            new Layout.Case(constructor, shape.variants().get(constructor.index())))
                    .toList();
            made.put(
                    name,
                    new Layout(
                            request.type,
                            term,
                            request.key.isBox,
                            shape.implicit(belongsToNoFile),
                            cases,
                            family.position()));
        }
        return made.get(name);
    }

    private List<Slot.Content> arguments(LayoutTerm.Applied term, Type.Data type) {
        List<Slot.Content> contents = new ArrayList<>();
        for (int i = 0; i < type.arguments().size(); i++) {
            if (!(term.arguments().get(i) instanceof LayoutTerm.Fixed)) {
                contents.add(content(term.arguments().get(i), type.arguments().get(i)));
            }
        }
        return List.copyOf(contents);
    }

    private Blueprint.Alternative alternative(
            LayoutFamily family, LayoutTerm.Applied term, Constructor constructor, boolean hasOneCellEach) {
        List<Blueprint.Member> members = new ArrayList<>();
        for (LayoutFamily.Field field : family.fields().get(constructor.index())) {
            Slot.Content content = content(
                    field.layout().at(term.arguments()), constructor.fields().get(members.size()));
            if (hasOneCellEach && content instanceof Slot.Nested nested && !shapes.fitsInCell(nested)) {
                Request wide = requests.get(nested.layout());
                content = new Slot.Nested(request(new Key(wide.key.term, true), wide.type), List.of());
            }
            members.add(new Blueprint.Member(field.name(), content));
        }
        return new Blueprint.Alternative(constructor.name(), List.copyOf(members));
    }

    private Slot.Content content(LayoutTerm term, Type type) {
        return term instanceof LayoutTerm.Scalar leaf
                ? leaf.scalar()
                : new Slot.Nested(name((LayoutTerm.Applied) term, (Type.Data) type), List.of());
    }
}
