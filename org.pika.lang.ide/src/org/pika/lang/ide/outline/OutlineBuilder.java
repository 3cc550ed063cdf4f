package org.pika.lang.ide.outline;

import com.google.common.base.Ascii;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.front.types.LayoutChoices;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.ide.api.OutlineNode;
import org.pika.lang.ide.api.OutlineNode.Kind;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.model.SyntaxNodes;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.Declaration;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.GenerateDirective;
import org.pika.lang.pika.Import;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TestDirective;
import org.pika.lang.pika.TypeAlias;

/** Puts layouts under their types and exports under their functions. What has no name yet is left out. */
public final class OutlineBuilder {
    private static final int LONGEST_LABEL = 60;
    private static final Comparator<OutlineNode> IN_TEXT_ORDER =
            Comparator.comparingInt(node -> node.span().offset());

    private final List<OutlineNode> roots = new ArrayList<>();
    private final Map<Span, OutlineNode> strays = new HashMap<>();
    private final Map<String, List<OutlineNode>> layoutsByType = new LinkedHashMap<>();
    private final Map<String, List<OutlineNode>> exportsByFunction = new LinkedHashMap<>();

    private OutlineBuilder() {}

    public static Outline build(List<DeclarationGroup> groups) {
        OutlineBuilder builder = new OutlineBuilder();
        List<Declaration> all = members(groups);
        Map<Boolean, List<List<DeclarationGroup>>> owned = groups.stream()
                .filter(group -> !group.owner().isEmpty())
                .collect(Collectors.groupingBy(DeclarationGroup::owner, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .collect(Collectors.partitioningBy(
                        parts -> Character.isUpperCase(parts.get(0).owner().charAt(0))));

        SyntaxNodes.only(Import.class, all).forEach(builder::addImport);
        SyntaxNodes.only(TestDirective.class, all).forEach(builder::addTest);
        SyntaxNodes.only(GenerateDirective.class, all).forEach(builder::addExport);
        owned.get(true).forEach(builder::addLayout);
        owned.get(false).forEach(builder::addFunction);
        SyntaxNodes.only(DataDeclaration.class, all).forEach(builder::addType);
        SyntaxNodes.only(TypeAlias.class, all).forEach(builder::addTypeName);
        return builder.finish();
    }

    private Outline finish() {
        exportsByFunction.values().forEach(roots::addAll);
        layoutsByType.forEach((type, layouts) -> {
            OutlineNode first = layouts.get(0);
            if (type.isEmpty()) {
                roots.addAll(layouts);
            } else {
                roots.add(new OutlineNode(type, "", Kind.TYPE, first.span(), first.selection(), List.copyOf(layouts)));
            }
        });
        return new Outline(
                roots.stream()
                        .filter(node -> !node.name().isBlank())
                        .sorted(IN_TEXT_ORDER)
                        .toList(),
                Map.copyOf(strays));
    }

    private void addImport(Import declaration) {
        String path = SyntaxNodes.text(declaration, Literals.IMPORT__PATH).replace("\"", "");
        String qualifier = declaration.getQualifier() == null ? "" : "as " + declaration.getQualifier();
        roots.add(node(path, qualifier, Kind.IMPORT, declaration, Literals.IMPORT__PATH, List.of()));
    }

    private void addTest(TestDirective test) {
        String actual = Ascii.truncate(SyntaxNodes.text(test.getActual()), LONGEST_LABEL, "\u2026");
        roots.add(node(actual, "", Kind.TEST, test, Literals.TEST_DIRECTIVE__ACTUAL, List.of()));
    }

    private void addExport(GenerateDirective export) {
        String function = SyntaxNodes.text(export, Literals.GENERATE_DIRECTIVE__FUNCTION);
        if (!function.isEmpty()) {
            boolean named = export.getExportName() != null;
            exportsByFunction
                    .computeIfAbsent(function, first -> new ArrayList<>())
                    .add(node(
                            named ? export.getExportName() : function,
                            SyntaxNodes.text(export.getInstance()),
                            Kind.EXPORT,
                            export,
                            named ? Literals.GENERATE_DIRECTIVE__EXPORT_NAME : Literals.GENERATE_DIRECTIVE__FUNCTION,
                            List.of()));
        }
    }

    private void addLayout(List<DeclarationGroup> parts) {
        DeclarationGroup main = withDeclaration(parts, LayoutDeclaration.class);
        String type = main.first(LayoutDeclaration.class)
                .map(layout -> SyntaxNodes.text(layout, Literals.LAYOUT_DECLARATION__TYPE))
                .orElse("");
        layoutsByType
                .computeIfAbsent(type, first -> new ArrayList<>())
                .add(LayoutOutline.of(main, SyntaxNodes.only(LayoutEquation.class, members(parts))));
    }

    private void addFunction(List<DeclarationGroup> parts) {
        DeclarationGroup main = withDeclaration(parts, Signature.class);
        boolean foreign = SyntaxNodes.only(Equation.class, members(parts)).isEmpty();
        Declaration named = main.first(Signature.class)
                .map(Declaration.class::cast)
                .orElse(main.members().get(0));
        OutlineNode function = new OutlineNode(
                main.owner(),
                named instanceof Signature signature ? SyntaxNodes.text(signature.getType()) : "",
                foreign ? Kind.FOREIGN_FUNCTION : Kind.FUNCTION,
                main.span(),
                SyntaxNodes.headSpan(named),
                Stream.concat(localFunctions(main).stream(), take(exportsByFunction, main.owner()).stream())
                        .toList());
        roots.add(function);
        parts.stream().filter(part -> part != main).forEach(part -> strays.put(part.span(), function));
    }

    private static List<OutlineNode> localFunctions(DeclarationGroup function) {
        return function.localFunctions().stream()
                .map(local -> {
                    SourceType type = SyntaxNodes.typeOf(local.getVariable());
                    return node(
                            SyntaxNodes.name(local.getVariable()),
                            type.isErroneous() ? "" : type.show(),
                            Kind.FUNCTION,
                            local,
                            Literals.BINDING__VARIABLE,
                            List.of());
                })
                .toList();
    }

    private void addTypeName(TypeAlias alias) {
        String name = SyntaxNodes.name(alias);
        List<OutlineNode> layouts = name.isEmpty() ? List.of() : take(layoutsByType, name);
        roots.add(node(
                name, SyntaxNodes.text(alias.getType()), Kind.TYPE, alias, Literals.TYPE_DECLARATION__NAME, layouts));
    }

    private static String fields(ConstructorDeclaration constructor) {
        List<String> fields =
                constructor.getFields().stream().map(SyntaxNodes::text).toList();
        return constructor.getLabels().isEmpty()
                ? String.join(" ", fields)
                : Streams.zip(
                                constructor.getLabels().stream(),
                                fields.stream(),
                                (label, type) -> label.getName() + " : " + type)
                        .collect(Collectors.joining(", ", "{ ", " }"));
    }

    private void addType(DataDeclaration type) {
        String name = SyntaxNodes.text(type, Literals.TYPE_DECLARATION__NAME);
        if (name.isEmpty()) {
            return;
        }
        List<OutlineNode> children = new ArrayList<>();
        for (ConstructorDeclaration constructor : type.getConstructors()) {
            if (constructor.getName() != null) {

                children.add(node(
                        constructor.getName(),
                        fields(constructor),
                        Kind.CONSTRUCTOR,
                        constructor,
                        Literals.CONSTRUCTOR_DECLARATION__NAME,
                        List.of()));
            }
        }
        children.addAll(take(layoutsByType, name));
        String detail = LayoutChoices.namesItsOwn(type) && !Damage.isBroken(type) ? "implicit layout" : "";
        roots.add(node(name, detail, Kind.TYPE, type, Literals.TYPE_DECLARATION__NAME, List.copyOf(children)));
    }

    private static OutlineNode node(
            String name, String detail, Kind kind, EObject whole, EStructuralFeature part, List<OutlineNode> children) {
        Span span = SyntaxNodes.span(whole);
        return new OutlineNode(
                name, detail, kind, span, SyntaxNodes.span(whole, part).orElse(span), children);
    }

    private static DeclarationGroup withDeclaration(List<DeclarationGroup> parts, Class<?> kind) {
        return parts.stream()
                .filter(part -> part.first(kind).isPresent())
                .findFirst()
                .orElse(parts.get(0));
    }

    private static List<Declaration> members(List<DeclarationGroup> groups) {
        return groups.stream().flatMap(group -> group.members().stream()).toList();
    }

    private static List<OutlineNode> take(Map<String, List<OutlineNode>> waiting, String parent) {
        return waiting.containsKey(parent) ? List.copyOf(waiting.remove(parent)) : List.of();
    }
}
