package org.pika.lang.front.lowering;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.pika.lang.core.DataType;
import org.pika.lang.core.Family;
import org.pika.lang.core.Layout;
import org.pika.lang.core.LayoutFamily;
import org.pika.lang.core.LayoutTerm;
import org.pika.lang.core.Type;
import org.pika.lang.errors.BuildProblem;
import org.pika.lang.front.resource.Builtin;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.types.Generics;
import org.pika.lang.front.types.LayoutChoices;
import org.pika.lang.front.types.LayoutNaming;
import org.pika.lang.front.types.LayoutTerms;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.front.types.WrittenType;
import org.pika.lang.layouts.LayoutCatalogue;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.TypeAlias;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.synth.ssl.Width;

/** The layouts of one program: its families, and each instance that the source names. */
final class LayoutInstances implements LayoutNaming {
    private final PikaResource root;
    private final Function<TypeDeclaration, String> names;
    private final TypeInstances types;
    private final Map<String, TypeDeclaration> declarations = new LinkedHashMap<>();
    private final Map<String, Family> builtins = new LinkedHashMap<>();
    private final Set<String> taken = new HashSet<>();
    private final Map<String, LayoutFamily> lowered = new HashMap<>();
    private final LayoutCatalogue catalogue;

    /** Only the layouts that pass {@code isSound} are made. */
    LayoutInstances(
            PikaResource root,
            Function<TypeDeclaration, String> names,
            TypeInstances types,
            Predicate<TypeDeclaration> isSound) {
        this.root = root;
        this.names = names;
        this.types = types;
        for (TypeDeclaration layout : FamilyLowering.layoutsOf(root)) {
            taken.add(names.apply(layout));
            if (isSound.test(layout)) {
                declarations.putIfAbsent(names.apply(layout), layout);
            }
        }
        catalogue = new LayoutCatalogue(this::find, type -> types.of(type).constructors());
    }

    /** Asks for the layouts that are not generic. They come first, so that no instance takes one of their names. */
    void start() {
        declarations.values().stream()
                .filter(layout -> !Generics.isGeneric(layout))
                .forEach(this::atInts);
    }

    @Override
    public String family(TypeDeclaration layout) {
        return names.apply(layout);
    }

    @Override
    public String family(Family builtin) {
        String name = builtin.name();
        while (taken.contains(name)) {
            name += "_";
        }
        builtins.put(name, builtin);
        return name;
    }

    @Override
    public String instance(LayoutTerm.Applied term, Type.Data type) {
        return catalogue.name(term, type);
    }

    /** The declared families, the implicit ones, and those of the tuples and arrays among these types. */
    Map<String, LayoutFamily> families(Collection<DataType> all) {
        all.stream()
                .map(type -> type.type().family())
                .filter(family -> !(family instanceof Family.Declared))
                .forEach(this::family);
        return Maps.toMap(Iterables.concat(declarations.keySet(), List.copyOf(builtins.keySet())), name -> find(name)
                .orElseThrow());
    }

    Map<String, Layout> all() {
        return catalogue.all();
    }

    /** For an editor, each generic layout also stands under its own name, as its instance for {@code Int}s. */
    Map<String, Layout> withExamples() {
        Map<String, String> examples = new LinkedHashMap<>();
        declarations.forEach((name, layout) -> {
            if (layout instanceof LayoutDeclaration && Generics.isGeneric(layout)) {
                examples.put(name, atInts(layout));
            }
        });
        Map<String, Layout> layouts = new LinkedHashMap<>(all());
        examples.forEach((name, instance) -> layouts.put(name, layouts.get(instance)));
        return layouts;
    }

    /** For each instance of a generic layout that has been made, the {@code type} names that stand for it. Of two alike, C keeps that of the import. */
    Map<String, List<String>> typeNames() {
        Map<String, List<String>> found = new LinkedHashMap<>();
        Set<String> given = new HashSet<>();
        LayoutTerms terms = new LayoutTerms(this);
        for (TypeAlias alias : root.closure().all(TypeAlias.class)) {
            WrittenType written = WrittenType.of(alias.getType());
            if (!Generics.isGeneric(alias)
                    && !PikaResource.of(alias).isBundled()
                    && terms.filled(terms.stated(written), written.type(), LayoutChoices.of(alias)::only)
                            instanceof LayoutTerm.Applied term) {
                catalogue
                        .find(term)
                        .filter(name -> find(term.family()).orElseThrow().isGeneric() && given.add(alias.getName()))
                        .ifPresent(name -> found.computeIfAbsent(name, key -> new ArrayList<>())
                                .add(alias.getName()));
            }
        }
        catalogue
                .find(new LayoutTerm.Applied(family(new Family.Array()), List.of(LayoutTerm.narrow(Width.U8))))
                .ifPresent(name -> found.computeIfAbsent(name, key -> new ArrayList<>())
                        .add(Builtin.STRING.declaration().getName()));
        return found;
    }

    private String atInts(TypeDeclaration layout) {
        Type.Data type = (Type.Data) types.forms().type(SourceType.of(layout));
        return instance(
                new LayoutTerms(this)
                        .applied(layout, Collections.nCopies(type.arguments().size(), LayoutTerm.WORD)),
                type);
    }

    private Optional<LayoutFamily> find(String name) {
        FamilyLowering lowering = new FamilyLowering(types.forms());
        return Optional.ofNullable(lowered.computeIfAbsent(
                name,
                key -> builtins.containsKey(key)
                        ? FamilyLowering.builtin(key, builtins.get(key), BuildProblem.startOf(root.file()))
                        : declarations.containsKey(key) ? lowering.family(declarations.get(key)) : null));
    }
}
