package org.pika.lang.front.types;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.graph.Traverser;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.pika.lang.core.LayoutTerm;
import org.pika.lang.front.resource.FileIndex;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.ConstructorPattern;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.FieldLayout;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.lang.pika.TypeSyntax;
import org.pika.lang.pika.Variable;

/**
 * The layouts of the fields in one declared or implicit layout, in terms of its parameters. Only the file of that layout,
 * or of its type, has a say, so all files agree on them.
 */
public final class FieldLayouts {
    private final TypeDeclaration whole;
    private final SourceType.Data type;
    private final LayoutTerms inLayout;
    private final LayoutTerms inData;

    /** For each constructor, the parts of its equation by the index of their fields. */
    private final Map<ConstructorDeclaration, Map<Integer, FieldLayout>> parts = new HashMap<>();

    private FieldLayouts(
            TypeDeclaration whole, WrittenType.Named head, LayoutNaming naming, Consumer<TypeDeclaration> seen) {
        this.whole = whole;
        this.type = (SourceType.Data) head.type();
        inLayout = new LayoutTerms(naming, this::parameter, seen);
        Map<String, WrittenType> given = Generics.zip(Generics.parameters(type.declaration()), head.arguments());
        inData = new LayoutTerms(naming, variable -> inLayout.stated(given.get(variable)), seen);
        if (whole instanceof LayoutDeclaration layout) {
            FileIndex.equationsOf(layout).forEach(this::readParts);
        }
    }

    /** Empty unless it is a layout of a data type. */
    public static Optional<FieldLayouts> of(
            TypeDeclaration whole, LayoutNaming naming, Consumer<TypeDeclaration> seen) {
        return TypeExpansion.of(whole)
                .filter(head ->
                        head instanceof WrittenType.Named named && named.declaration() instanceof DataDeclaration)
                .map(head -> new FieldLayouts(whole, (WrittenType.Named) head, naming, seen));
    }

    public static Optional<FieldLayouts> of(TypeDeclaration whole) {
        return of(whole, LayoutNaming.AS_WRITTEN, layout -> {});
    }

    /** The types whose implicit layouts are among these layouts, or hold their fields at any depth. */
    public static List<DataDeclaration> implicitWithin(Collection<? extends TypeDeclaration> layouts) {
        return ImmutableList.copyOf(
                Iterables.filter(Traverser.forGraph(FieldLayouts::named).breadthFirst(layouts), DataDeclaration.class));
    }

    private static List<TypeDeclaration> named(TypeDeclaration layout) {
        List<TypeDeclaration> inner = new ArrayList<>();
        of(layout, LayoutNaming.AS_WRITTEN, inner::add)
                .ifPresent(fields -> fields.type.declaration().getConstructors().forEach(fields::of));
        return inner;
    }

    /** The type that is laid out, over the layout's variables. */
    public SourceType.Data type() {
        return type;
    }

    /** The type of a field, over the layout's variables. */
    public SourceType typeOf(TypeSyntax field) {
        return Generics.at(type.declaration(), type.arguments(), SourceType.of(field));
    }

    /** One for each field. */
    public List<LayoutTerm> of(ConstructorDeclaration constructor) {
        Map<Integer, FieldLayout> own = parts.getOrDefault(constructor, Map.of());
        List<LayoutTerm> terms = new ArrayList<>();
        for (TypeSyntax field : constructor.getFields()) {
            terms.add(of(field, Optional.ofNullable(own.get(terms.size())), this::choose));
        }
        return terms;
    }

    /** What its part says of a field, then what its declaration says, and then what the types leave to choose. */
    private LayoutTerm of(TypeSyntax field, Optional<FieldLayout> part, LayoutTerms.Chooser chooser) {
        SourceType fieldType = typeOf(field);
        LayoutTerm said =
                part.filter(each -> laysOut(each, fieldType)).map(this::stated).orElse(LayoutTerm.OPEN);
        return inLayout.filled(said.orElse(inData.stated(WrittenType.of(field))), fieldType, chooser);
    }

    /** The first type within a field that has several layouts, of which nothing names one. */
    public Optional<SourceType.Data> undecided(TypeSyntax field, Optional<FieldLayout> part) {
        List<SourceType.Data> open = new ArrayList<>();
        of(field, part, inner -> choose(inner).or(() -> {
            open.add(inner);
            return Optional.empty();
        }));
        return open.stream().findFirst();
    }

    /** Whether a hand-written layout must have a part for the field: it is data, and its declaration names no layout. */
    public boolean needsPart(TypeSyntax field) {
        return typeOf(field) instanceof SourceType.Data
                && !(inData.stated(WrittenType.of(field)) instanceof LayoutTerm.Applied);
    }

    /** Whether a part names a layout of this type. */
    public static boolean laysOut(FieldLayout part, SourceType type) {
        TypeDeclaration named = Syntax.layoutOf(part);
        SourceType laid = part.getTypeArguments().isEmpty()
                ? Generics.at(named, Generics.holes(named), SourceType.of(named))
                : TypeExpansion.of(part).type();
        return !laid.isErroneous() && !type.isErroneous() && Generics.agree(laid, type);
    }

    private LayoutTerm stated(FieldLayout part) {
        return inLayout.stated(TypeExpansion.of(part), true);
    }

    private LayoutTerm parameter(String variable) {
        int index = type.arguments().indexOf(new SourceType.Rigid(variable));
        return index < 0 ? LayoutTerm.OPEN : new LayoutTerm.Parameter(index);
    }

    /** The compiler always finds one. The programmer is asked to say which of several is meant. */
    private Optional<TypeDeclaration> choose(SourceType.Data field) {
        if (LayoutChoices.laysOut(whole, field)) {
            return Optional.of(whole);
        }
        List<LayoutDeclaration> all = LayoutChoices.of(whole).declared(field);
        if (all.size() > 1 && !Syntax.isChosen(whole)) {
            return Optional.empty();
        }
        List<LayoutDeclaration> choices =
                all.size() == 1 ? all : all.stream().filter(Syntax::isChosen).toList();
        return Optional.of(choices.size() == 1 ? choices.get(0) : field.declaration());
    }

    private void readParts(LayoutEquation equation) {
        if (Syntax.ungroup(equation.getPattern()) instanceof ConstructorPattern pattern) {
            List<Variable> fields = Syntax.variables(pattern.getFields());
            Map<Integer, FieldLayout> own =
                    parts.computeIfAbsent(pattern.getConstructor(), constructor -> new HashMap<>());
            Iterables.filter(equation.getParts(), FieldLayout.class)
                    .forEach(part -> own.put(fields.indexOf(part.getField()), part));
        }
    }
}
