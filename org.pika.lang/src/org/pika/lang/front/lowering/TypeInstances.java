package org.pika.lang.front.lowering;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.DataType;
import org.pika.lang.core.Family;
import org.pika.lang.core.GenericType;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.lang.errors.BuildProblem;
import org.pika.lang.errors.CompileException;
import org.pika.lang.errors.GenericProblem;
import org.pika.lang.errors.TranslationProblem;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.scoping.Namespaces;
import org.pika.lang.front.types.CoreForms;
import org.pika.lang.front.types.Generics;
import org.pika.lang.front.types.InstanceNames;
import org.pika.lang.front.types.Records;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.front.types.WrittenType;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.TypeAlias;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.lang.source.SourceLimits;
import org.pika.synth.ssl.Width;

/** The data types of one program: each instance that lowering asks for, once, under a name of its own. */
public final class TypeInstances {
    private record Key(Family family, List<Type> arguments) {}

    /** Layouts are inferred for each part of a type, so its size is bounded although instances share their parts. */
    private record Size(int parts, int depth) {}

    private final Position start;
    private final Map<Type, Size> sizes = new HashMap<>();
    private final CoreForms forms;
    private final LayoutInstances layouts;
    private final Map<Family, DataDeclaration> declarations = new HashMap<>();
    private final Set<String> taken = new HashSet<>();
    private final Map<Key, Type.Data> named = new HashMap<>();
    private final List<Type.Data> requested = new ArrayList<>();
    private final Map<Type.Data, DataType> lowered = new HashMap<>();
    private final Map<Type.Data, Map<String, Constructor>> constructors = new HashMap<>();

    TypeInstances(PikaResource root, CoreNames names) {
        this(root, names::of, names::ofLayout, layout -> true);
    }

    private TypeInstances(
            PikaResource root,
            Function<DataDeclaration, String> names,
            Function<TypeDeclaration, String> layoutNames,
            Predicate<TypeDeclaration> isSound) {
        start = BuildProblem.startOf(root.file());
        layouts = new LayoutInstances(root, layoutNames, this, isSound);
        forms = new CoreForms(names, layouts, this::request, Map.of());
        root.closure().all(TypeDeclaration.class).forEach(declaration -> {
            if (!(declaration instanceof TypeAlias)) {
                taken.add(layoutNames.apply(declaration));
            }
        });
        for (DataDeclaration declaration : root.closure().all(DataDeclaration.class)) {
            declarations.putIfAbsent(new Family.Declared(names.apply(declaration)), declaration);
            taken.add(names.apply(declaration));
            if (!Generics.isGeneric(declaration)) {
                forms.type(declaration);
            }
        }
        layouts.start();
    }

    /** For an editor: the sound layouts of a file that may have errors, under the names that the source gives them. */
    public static Map<String, Layout> layoutsOf(PikaResource root, Predicate<TypeDeclaration> isSound) {
        Map<TypeDeclaration, String> names = namesForEditor(root);
        return new TypeInstances(root, names::get, names::get, isSound).layouts.withExamples();
    }

    /** Of several declarations with one name, the one that the file means by it keeps it. */
    private static Map<TypeDeclaration, String> namesForEditor(PikaResource root) {
        Map<String, TypeDeclaration> owners = new HashMap<>(Namespaces.of(root).types());
        Map<TypeDeclaration, String> names = new HashMap<>();
        for (TypeDeclaration declaration : root.closure().all(TypeDeclaration.class)) {
            String name = declaration.getName();
            for (int number = 2; owners.computeIfAbsent(name, free -> declaration) != declaration; number++) {
                name = declaration.getName() + "_" + number;
            }
            names.put(declaration, name);
        }
        return names;
    }

    LayoutInstances layouts() {
        return layouts;
    }

    /** Forms whose every data type is asked for here. */
    CoreForms forms() {
        return forms;
    }

    /** Empty for a tuple or an array. */
    Optional<DataDeclaration> declaration(Type.Data type) {
        return Optional.ofNullable(declarations.get(type.family()));
    }

    DataType of(Type.Data type) {
        if (!lowered.containsKey(type)) {
            lowered.put(
                    type,
                    declaration(type).map(data -> declared(data, type, forms)).orElseGet(() -> builtin(type)));
        }
        return lowered.get(type);
    }

    Constructor constructor(Type.Data type, String name) {
        return constructors
                .computeIfAbsent(type, key -> Maps.uniqueIndex(of(key).constructors(), Constructor::name))
                .get(name);
    }

    /** All that have been asked for, and the types of their fields at any depth. */
    List<DataType> all() {
        List<DataType> all = new ArrayList<>();
        while (all.size() < requested.size()) {
            all.add(of(requested.get(all.size())));
        }
        return all;
    }

    /** One instance of a declaration. */
    private static DataType declared(DataDeclaration data, Type.Data type, CoreForms forms) {
        List<String> parameters = Generics.parameters(data);
        CoreForms inside = forms.at(Generics.zip(parameters, type.arguments()));
        List<Constructor> constructors = new ArrayList<>();
        List<List<GenericType>> written = new ArrayList<>();
        for (ConstructorDeclaration constructor : data.getConstructors()) {
            List<SourceType> fields =
                    constructor.getFields().stream().map(SourceType::of).toList();
            constructors.add(new Constructor(
                    type,
                    constructor.getName(),
                    constructors.size(),
                    fields.stream().map(inside::type).toList(),
                    Records.labels(constructor),
                    widths(constructor)));
            written.add(fields.stream().map(forms::generic).toList());
        }
        return new DataType(type, List.copyOf(constructors), parameters, List.copyOf(written), Places.ofName(data));
    }

    private static List<Width> widths(ConstructorDeclaration constructor) {
        List<Width> widths = constructor.getFields().stream()
                .map(field -> WrittenType.of(field).width().orElse(Width.WORD))
                .toList();
        return widths.stream().anyMatch(Width::isNarrow) ? widths : List.of();
    }

    private DataType builtin(Type.Data type) {
        List<String> parameters = IntStream.rangeClosed(1, type.arguments().size())
                .mapToObj(number -> "a" + number)
                .toList();
        if (type.family() instanceof Family.Array) {
            return new DataType(type, List.of(), parameters, List.of(), start);
        }
        return new DataType(
                type,
                List.of(new Constructor(type, type.family().name(), 0, type.arguments())),
                parameters,
                List.of(parameters.stream()
                        .<GenericType>map(GenericType.Variable::new)
                        .toList()),
                start);
    }

    private Type.Data request(Family family, List<Type> arguments) {
        return named.computeIfAbsent(new Key(family, arguments), key -> {
            if (requested.size() == SourceLimits.SPECIALISATIONS + declarations.size()) {
                throw new CompileException(
                        new TranslationProblem.TooManySpecialisations(start, SourceLimits.SPECIALISATIONS));
            }
            String name = arguments.isEmpty() ? family.name() : InstanceNames.unique(family.name(), arguments, taken);
            Type.Data type = new Type.Data(name, family, arguments);
            Size size = sizeOver(arguments);
            if (size.parts() > SourceLimits.TYPE_PARTS || size.depth() > SourceLimits.TYPE_DEPTH) {
                throw new CompileException(new GenericProblem.TypeTooLarge(start));
            }
            sizes.put(type, size);
            requested.add(type);
            return type;
        });
    }

    private Size sizeOver(List<Type> arguments) {
        List<Size> inner = arguments.stream()
                .map(part -> part instanceof Type.Arrow
                        ? sizeOver(part.positions())
                        : sizes.getOrDefault(part, new Size(1, 0)))
                .toList();
        return new Size(
                1 + inner.stream().mapToInt(Size::parts).sum(),
                inner.stream().mapToInt(size -> size.depth() + 1).max().orElse(0));
    }
}
