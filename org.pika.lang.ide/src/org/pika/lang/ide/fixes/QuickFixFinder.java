package org.pika.lang.ide.fixes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.errors.Fix;
import org.pika.lang.ide.api.Edit;
import org.pika.lang.ide.api.QuickFix;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.model.FormChoices;
import org.pika.lang.ide.model.SyntaxNodes;
import org.pika.lang.ide.model.VisibleDeclarations;
import org.pika.lang.ide.outline.DeclarationGroup;
import org.pika.lang.ide.text.LineBreaks;
import org.pika.lang.ide.text.SourceToken;
import org.pika.lang.ide.text.SourceTokens;
import org.pika.lang.pika.ArrowType;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.GenerateDirective;
import org.pika.lang.pika.Model;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.ScalarType;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TypeSyntax;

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
    public List<Offer> find(List<Diagnostic> diagnostics, List<DeclarationGroup> groups) {
        diagnostics.forEach(this::addCures);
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
        List<TypeSyntax> positions = FormChoices.positions(signature.get().getType());
        if (positions.stream().allMatch(QuickFixFinder::fitsC)) {
            FormChoices.usual(positions, visible).ifPresent(forms -> {
                String export = "%generate " + function.owner() + " " + FormChoices.instance(forms);
                Span end = lineEnd(function.span().end());
                add(function.span(), "Add `" + export + "`", Optional.empty(), end, "\n\n" + export);
            });
        }
    }

    /** C can pass a function only over scalars. */
    private static boolean fitsC(TypeSyntax position) {
        return !(position instanceof ArrowType)
                || FormChoices.positions(position).stream().allMatch(ScalarType.class::isInstance);
    }

    /** The place after a declaration and the comments that share its last line. */
    private Span lineEnd(int declarationEnd) {
        int end = declarationEnd;
        for (SourceToken token : SourceTokens.from(tokens, end)) {
            if (!token.isComment()
                    || LineBreaks.count(text, Span.between(end, token.span().offset())) > 0) {
                break;
            }
            end = token.span().end();
        }
        return new Span(end, 0);
    }

    private void add(Span where, String title, Optional<String> cures, Span replaced, String replacement) {
        Edit edit = new Edit(replaced, LineBreaks.adapt(replacement, text));
        offers.add(new Offer(where, new QuickFix(title, cures, List.of(edit))));
    }
}
