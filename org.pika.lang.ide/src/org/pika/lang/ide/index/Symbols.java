package org.pika.lang.ide.index;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.pika.lang.front.resource.Builtin;
import org.pika.lang.front.resource.DocComments;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.types.Generics;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.ide.api.Place;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.index.Symbol.Kind;
import org.pika.lang.ide.model.SyntaxNodes;
import org.pika.lang.pika.Binding;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.ConstructorPattern;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.Declaration;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.Import;
import org.pika.lang.pika.Label;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.Model;
import org.pika.lang.pika.NamedType;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TypeAlias;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.lang.pika.TypeParameter;
import org.pika.lang.pika.TypeSyntax;
import org.pika.lang.pika.TypeVariable;
import org.pika.lang.pika.Value;
import org.pika.lang.pika.Variable;
import org.pika.lang.source.LibraryModule;

/** Describes the declarations of linked models, each once. */
public final class Symbols {
    private final Map<EObject, Optional<Symbol>> described = new HashMap<>();
    private final Map<Model, Map<String, List<EObject>>> equations = new HashMap<>();

    /** Empty for what declares no name, and for a reference that did not resolve. */
    public Optional<Symbol> of(EObject element) {
        return declarationOf(element)
                .flatMap(found -> described.computeIfAbsent(found, declaration -> Builtin.of(declaration)
                        .map(BuiltinSymbols::of)
                        .or(() -> placeOf(declaration).map(place -> describe(declaration, place)))));
    }

    /** The name that an element writes, whether or not it is the first to write it. */
    static Optional<Span> nameSpan(EObject element) {
        return SyntaxNodes.span(
                element,
                element instanceof Import
                        ? Literals.IMPORT__QUALIFIER
                        : element.eClass().getEStructuralFeature("name"));
    }

    private static Optional<Place> placeOf(EObject declaration) {
        return nameSpan(declaration).map(span -> new Place(SyntaxNodes.file(declaration), span));
    }

    /** Type variables, labels and qualifiers may be introduced more than once. The first time counts. */
    private static Optional<? extends EObject> declarationOf(EObject element) {
        if (element instanceof TypeVariable variable) {
            return Generics.binder(variable)
                    .filter(Syntax::isResolved)
                    .flatMap(binder -> variableIn(binder, variable.getName()));
        }
        if (element instanceof Label label) {
            return labelIn((DataDeclaration) label.eContainer().eContainer(), label.getName());
        }
        if (element instanceof Import statement) {
            return importAs(statement, statement.getQualifier());
        }
        boolean declares = element instanceof Value
                || element instanceof TypeDeclaration
                || element instanceof ConstructorDeclaration
                || element instanceof TypeParameter;
        return declares && !element.eIsProxy() && !List.of("", "_").contains(SyntaxNodes.name(element))
                ? Optional.of(element)
                : Optional.empty();
    }

    private static Optional<EObject> variableIn(EObject binder, String name) {
        Class<?> kind = binder instanceof DataDeclaration || binder instanceof TypeAlias
                ? TypeParameter.class
                : TypeVariable.class;
        return Streams.stream(binder.eAllContents())
                .filter(each -> kind.isInstance(each) && SyntaxNodes.name(each).equals(name))
                .findFirst();
    }

    /** The constructors of one type share a label that they spell alike. */
    public static Optional<Label> labelIn(DataDeclaration type, String name) {
        return type.getConstructors().stream()
                .flatMap(constructor -> constructor.getLabels().stream())
                .filter(label -> name != null && name.equals(label.getName()))
                .findFirst();
    }

    static Optional<Import> importAs(EObject user, String qualifier) {
        return qualifier == null
                ? Optional.empty()
                : PikaResource.of(user).index().all(Import.class).stream()
                        .filter(statement -> qualifier.equals(statement.getQualifier()))
                        .findFirst();
    }

    private Symbol describe(EObject declaration, Place place) {
        String name = SyntaxNodes.name(declaration);
        if (declaration instanceof TypeDeclaration type) {
            return describeType(type, place);
        }
        if (declaration instanceof ConstructorDeclaration constructor) {
            SourceType.Data result = new SourceType.Data((DataDeclaration) constructor.eContainer());
            String type = constructor.getFields().stream()
                    .map(field -> parameter(field) + " -> ")
                    .collect(Collectors.joining("", "", result.show()));
            return typed(place, name, Kind.CONSTRUCTOR, type, DocComments.of(constructor.eContainer()), result);
        }
        if (declaration instanceof Label label) {
            return describeLabel(label, place);
        }
        if (declaration instanceof Signature signature) {
            boolean foreign = equationsOf(signature).isEmpty()
                    && PikaResource.of(signature).module().isEmpty();
            return typed(
                    place,
                    name,
                    foreign ? Kind.FOREIGN_FUNCTION : Kind.FUNCTION,
                    SyntaxNodes.text(signature.getType()),
                    DocComments.of(signature),
                    SourceType.of(signature.getType()));
        }
        if (declaration instanceof Import statement) {
            String summary = Optional.ofNullable(statement.getPath())
                    .flatMap(LibraryModule::named)
                    .map(LibraryModule::summary)
                    .orElse("");
            return new Symbol(
                    place,
                    statement.getQualifier(),
                    Kind.QUALIFIER,
                    "import",
                    SyntaxNodes.text(statement),
                    summary,
                    List.of());
        }
        if (declaration instanceof Variable variable) {
            return describeVariable(variable, place);
        }
        String owner = SyntaxNodes.name(EcoreUtil2.getContainerOfType(declaration, Declaration.class));
        return new Symbol(
                place,
                name,
                Kind.TYPE_VARIABLE,
                "type variable",
                name,
                "A type variable of `" + owner + "`.",
                List.of());
    }

    private Symbol describeType(TypeDeclaration type, Place place) {
        List<EObject> lines = new ArrayList<>(List.of(type));
        String detail = type instanceof TypeAlias ? "type" : "data";
        if (type instanceof LayoutDeclaration layout) {
            lines.addAll(equationsOf(layout));
            detail = layout.getTypeArguments().stream()
                    .map(argument -> " " + SyntaxNodes.text(argument))
                    .collect(Collectors.joining(
                            "", "layout of " + SyntaxNodes.text(layout, Literals.LAYOUT_DECLARATION__TYPE), ""));
        }
        String code = lines.stream().map(SyntaxNodes::text).collect(Collectors.joining("\n"));
        Kind kind = type instanceof LayoutDeclaration ? Kind.LAYOUT : Kind.TYPE;
        return new Symbol(
                place, type.getName(), kind, detail, code, DocComments.of(type), dataTypesIn(SourceType.of(type)));
    }

    private static Symbol describeLabel(Label label, Place place) {
        ConstructorDeclaration constructor = (ConstructorDeclaration) label.eContainer();
        TypeSyntax field =
                Iterables.get(constructor.getFields(), constructor.getLabels().indexOf(label), null);
        String doc = "A field of `" + SyntaxNodes.name(constructor.eContainer()) + "`.";
        return typed(place, label.getName(), Kind.LABEL, SyntaxNodes.text(field), doc, SourceType.of(field));
    }

    private static Symbol describeVariable(Variable variable, Place place) {
        String name = variable.getName();
        if (variable.eContainer() instanceof LayoutDeclaration layout) {
            String role = layout.getParameters().get(0) == variable
                    ? "The address of the block, or the word of an enumeration."
                    : "An address that is handed down from the block above. It is null at the root.";
            return new Symbol(
                    place, name, Kind.LAYOUT_PARAMETER, "parameter of " + layout.getName(), name, role, List.of());
        }
        SourceType type = asField(variable).orElseGet(() -> SyntaxNodes.typeOf(variable));
        boolean function = variable.eContainer() instanceof Binding binding
                && binding.getVariable() == variable
                && Syntax.isLocalFunction(binding);
        return typed(
                place,
                name,
                function ? Kind.LOCAL_FUNCTION : Kind.VARIABLE,
                type.isErroneous() ? "" : type.show(),
                "",
                type);
    }

    /** The equation of a layout is checked without its type's arguments, which the declaration has. */
    private static Optional<SourceType> asField(Variable variable) {
        LayoutEquation equation = EcoreUtil2.getContainerOfType(variable, LayoutEquation.class);
        if (equation != null
                && SourceType.of(equation.getLayout()) instanceof SourceType.Data laidOut
                && variable.eContainer() instanceof ConstructorPattern pattern
                && Syntax.isResolved(pattern.getConstructor())
                && pattern.getConstructor().eContainer() == laidOut.declaration()) {
            TypeSyntax field = Iterables.get(
                    pattern.getConstructor().getFields(), pattern.getFields().indexOf(variable), null);
            return Optional.of(Generics.at(laidOut.declaration(), laidOut.arguments(), SourceType.of(field)));
        }
        return Optional.empty();
    }

    /** A field's type as it stands left of an arrow, where an application needs no parentheses. */
    private static String parameter(TypeSyntax field) {
        return SyntaxNodes.text(Syntax.ungroup(field) instanceof NamedType bare ? bare : field);
    }

    private static Symbol typed(Place place, String name, Kind kind, String shown, String doc, SourceType type) {
        return new Symbol(
                place,
                name,
                kind,
                shown,
                shown.isEmpty() ? name : name + " : " + shown,
                doc,
                dataTypesIn(Iterables.getLast(type.positions())));
    }

    private static List<Place> dataTypesIn(SourceType type) {
        Set<DataDeclaration> found = new LinkedHashSet<>();
        type.visit(part -> {
            if (part instanceof SourceType.Data data) {
                found.add(data.declaration());
            }
        });
        return found.stream().flatMap(data -> placeOf(data).stream()).toList();
    }

    private List<EObject> equationsOf(EObject declaration) {
        return equations
                .computeIfAbsent(SyntaxNodes.model(declaration), model -> model.getDeclarations().stream()
                        .filter(each -> each instanceof Equation || each instanceof LayoutEquation)
                        .collect(Collectors.groupingBy(SyntaxNodes::head, Collectors.<EObject>toList())))
                .getOrDefault(SyntaxNodes.name(declaration), List.of());
    }
}
