package org.pika.lang.ide.fixes;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.errors.Fix;
import org.pika.lang.front.scoping.ListConstructors;
import org.pika.lang.front.types.WrittenType;
import org.pika.lang.ide.api.Edit;
import org.pika.lang.ide.api.OutlineNode;
import org.pika.lang.ide.api.QuickFix;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.model.FormChoices;
import org.pika.lang.ide.model.SyntaxNodes;
import org.pika.lang.ide.model.VisibleDeclarations;
import org.pika.lang.ide.outline.DeclarationGroup;
import org.pika.lang.ide.text.LineBreaks;
import org.pika.lang.ide.text.SourceToken;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.Expression;
import org.pika.lang.pika.GenerateDirective;
import org.pika.lang.pika.Import;
import org.pika.lang.pika.Model;
import org.pika.lang.pika.PatternSyntax;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.Signature;

/** Finds every fix for a file, each with the stretch of text where it is offered. */
public final class QuickFixFinder {

    /** A fix, and where to offer it. */
    public record Offer(Span where, QuickFix fix) {}

    private final String text;
    private final List<SourceToken> tokens;
    private final Model model;
    private final VisibleDeclarations visible;
    private final List<Offer> offers = new ArrayList<>();

    public QuickFixFinder(String text, List<SourceToken> tokens, Model model, VisibleDeclarations visible) {
        this.text = text;
        this.tokens = tokens;
        this.model = model;
        this.visible = visible;
    }

    /** The cures for the diagnostics first, then the offers that need none. */
    public List<Offer> find(List<Diagnostic> diagnostics, List<DeclarationGroup> groups, ImportFixes imports) {
        for (Diagnostic diagnostic : diagnostics) {
            addImports(diagnostic, imports);
            addCures(diagnostic);
        }
        for (DataDeclaration type : SyntaxNodes.only(DataDeclaration.class, model.getDeclarations())) {
            // A second layout could make an export or an inferred layout ambiguous.
            if (visible.layoutsOf(type).isEmpty()) {
                addLayout(type);
            }
        }
        Set<String> exported = SyntaxNodes.only(GenerateDirective.class, model.getDeclarations()).stream()
                .flatMap(export -> Stream.of(
                        SyntaxNodes.text(export, Literals.GENERATE_DIRECTIVE__FUNCTION),
                        SyntaxNodes.text(export, Literals.GENERATE_DIRECTIVE__EXPORT_NAME)))
                .collect(Collectors.toSet());
        groups.stream().filter(group -> !exported.contains(group.owner())).forEach(this::addExport);
        return List.copyOf(offers);
    }

    private void addCures(Diagnostic diagnostic) {
        Span where = Span.of(diagnostic.position());
        Optional<String> code = Optional.of(diagnostic.code());
        for (Fix fix : diagnostic.fixes()) {
            add(where, fix.title(), code, new Span(fix.offset(), fix.length()), fix.text());
        }
    }

    private void addImports(Diagnostic diagnostic, ImportFixes imports) {
        Span where = Span.of(diagnostic.position());
        List<String> statements =
                switch (diagnostic.code()) {
                    case "unknown-name" -> imports.statementsFor(where.in(text), kindsAt(where));
                    case "no-list-constructors" ->
                        imports.statementsFor(ListConstructors.CONS, Set.of(OutlineNode.Kind.CONSTRUCTOR));
                    default -> List.of();
                };
        List<Import> present = SyntaxNodes.only(Import.class, model.getDeclarations());
        for (String statement : statements) {
            if (present.stream().noneMatch(each -> SyntaxNodes.text(each).equals(statement))) {
                Span place = present.isEmpty()
                        ? new Span(afterOpeningComment(), 0)
                        : lineEnd(SyntaxNodes.span(Iterables.getLast(present)).end());
                add(
                        where,
                        "Add `" + statement + "`",
                        Optional.of(diagnostic.code()),
                        place,
                        present.isEmpty() ? statement + "\n\n" : "\n" + statement);
            }
        }
    }

    private Set<OutlineNode.Kind> kindsAt(Span name) {
        EObject user = NodeModelUtils.findActualSemanticObjectFor(
                NodeModelUtils.findLeafNodeAtOffset(NodeModelUtils.getNode(model), name.offset()));
        if (user instanceof Expression || user instanceof PatternSyntax || user instanceof GenerateDirective) {
            return Set.of(OutlineNode.Kind.FUNCTION, OutlineNode.Kind.CONSTRUCTOR);
        }
        return Set.of(OutlineNode.Kind.TYPE, OutlineNode.Kind.LAYOUT);
    }

    /** Where the first declaration starts, with the comment directly above it. */
    private int afterOpeningComment() {
        int first = (int) tokens.stream().takeWhile(SourceToken::isComment).count();
        while (first > 0
                && LineBreaks.count(
                                text,
                                Span.between(
                                        tokens.get(first - 1).span().end(),
                                        tokens.get(first).span().offset()))
                        <= 1) {
            first--;
        }
        return tokens.get(first).span().offset();
    }

    private void addLayout(DataDeclaration type) {
        Span where = SyntaxNodes.span(type);
        DefaultLayoutWriter.write(type, visible)
                .ifPresent(layout -> add(
                        where,
                        "Create a layout for `" + type.getName() + "`",
                        Optional.empty(),
                        lineEnd(where.end()),
                        "\n\n" + layout));
    }

    private void addExport(DeclarationGroup function) {
        Optional<Signature> signature = function.first(Signature.class);
        if (signature.isEmpty() || function.first(Equation.class).isEmpty()) {
            return;
        }
        List<WrittenType> positions = FormChoices.positions(signature.get());
        if (positions.stream().allMatch(QuickFixFinder::fitsC)) {
            FormChoices.usual(positions, visible).ifPresent(forms -> {
                String export = "%generate " + function.owner() + " " + FormChoices.instance(forms);
                Span end = lineEnd(function.span().end());
                add(function.span(), "Add `" + export + "`", Optional.empty(), end, "\n\n" + export);
            });
        }
    }

    /** C can pass a function only over scalars. */
    private static boolean fitsC(WrittenType position) {
        return !(position instanceof WrittenType.Arrow)
                || position.positions().stream()
                        .allMatch(part -> part instanceof WrittenType.Scalar || part instanceof WrittenType.Variable);
    }

    private Span lineEnd(int declarationEnd) {
        return new Span(LineBreaks.afterTrailingComments(text, tokens, declarationEnd), 0);
    }

    private void add(Span where, String title, Optional<String> cures, Span replaced, String replacement) {
        Edit edit = new Edit(replaced, LineBreaks.adapt(replacement, text));
        offers.add(new Offer(where, new QuickFix(title, cures, List.of(edit))));
    }
}
