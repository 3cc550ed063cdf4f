package org.pika.lang.ide.index;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.front.resource.Builtin;
import org.pika.lang.front.resource.DocComments;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.front.types.TypeComputer;
import org.pika.lang.ide.api.Place;
import org.pika.lang.ide.index.Symbol.Kind;
import org.pika.lang.ide.model.SyntaxNodes;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.Model;
import org.pika.lang.pika.NamedType;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TypeAlias;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.lang.pika.Value;

/** Describes the declarations of linked models, each once. */
public final class Symbols {
    private final Map<EObject, Optional<Symbol>> described = new HashMap<>();
    private final Map<Model, Map<String, List<EObject>>> equations = new HashMap<>();

    /** Empty for what declares no name, and for a reference that did not resolve. */
    public Optional<Symbol> of(EObject element) {
        boolean declares = element instanceof Value
                || element instanceof TypeDeclaration
                || element instanceof ConstructorDeclaration;
        if (!declares
                || element.eIsProxy()
                || Builtin.of(element).isPresent()
                || List.of("", "_").contains(SyntaxNodes.name(element))) {
            return Optional.empty();
        }
        return described.computeIfAbsent(element, declaration -> SyntaxNodes.span(
                        declaration, declaration.eClass().getEStructuralFeature("name"))
                .map(span -> describe(declaration, new Place(SyntaxNodes.file(declaration), span))));
    }

    private Symbol describe(EObject declaration, Place place) {
        String name = SyntaxNodes.name(declaration);
        if (declaration instanceof DataDeclaration || declaration instanceof TypeAlias) {
            String keyword = declaration instanceof TypeAlias ? "type" : "data";
            return new Symbol(
                    place, name, Kind.TYPE, keyword, SyntaxNodes.text(declaration), DocComments.of(declaration));
        }
        if (declaration instanceof LayoutDeclaration layout) {
            List<EObject> lines = new ArrayList<>(List.of(layout));
            lines.addAll(equationsOf(layout));
            String code = lines.stream().map(SyntaxNodes::text).collect(Collectors.joining("\n"));
            String detail = "layout of " + SyntaxNodes.text(layout, Literals.LAYOUT_DECLARATION__TYPE);
            return new Symbol(place, name, Kind.LAYOUT, detail, code, DocComments.of(layout));
        }
        if (declaration instanceof ConstructorDeclaration constructor) {
            String type = constructor.getFields().stream()
                    .map(field ->
                            SyntaxNodes.text(Syntax.ungroup(field) instanceof NamedType bare ? bare : field) + " -> ")
                    .collect(Collectors.joining(
                            "", "", new SourceType.Data((DataDeclaration) constructor.eContainer()).show()));
            return typed(place, name, Kind.CONSTRUCTOR, type, DocComments.of(constructor.eContainer()));
        }
        if (declaration instanceof Signature signature) {
            Kind kind = equationsOf(signature).isEmpty() ? Kind.FOREIGN_FUNCTION : Kind.FUNCTION;
            return typed(place, name, kind, SyntaxNodes.text(signature.getType()), DocComments.of(signature));
        }
        if (declaration.eContainer() instanceof LayoutDeclaration layout) {
            String role = layout.getParameters().get(0) == declaration
                    ? "The address of the block, or the word of an enumeration."
                    : "An address that is handed down from the block above. It is null at the root.";
            return new Symbol(place, name, Kind.LAYOUT_PARAMETER, "parameter of " + layout.getName(), name, role);
        }
        SourceType type =
                new TypeComputer().typing(PikaResource.of(declaration)).of(declaration);
        return typed(place, name, Kind.VARIABLE, type.isErroneous() ? "" : type.show(), "");
    }

    private static Symbol typed(Place place, String name, Kind kind, String type, String doc) {
        return new Symbol(place, name, kind, type, type.isEmpty() ? name : name + " : " + type, doc);
    }

    private List<EObject> equationsOf(EObject declaration) {
        return equations
                .computeIfAbsent(SyntaxNodes.model(declaration), model -> model.getDeclarations().stream()
                        .filter(each -> each instanceof Equation || each instanceof LayoutEquation)
                        .collect(Collectors.groupingBy(SyntaxNodes::head, Collectors.<EObject>toList())))
                .getOrDefault(SyntaxNodes.name(declaration), List.of());
    }
}
