package org.pika.lang.ide.completion;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.ide.api.Completion;
import org.pika.lang.ide.api.Completion.Kind;
import org.pika.lang.ide.fixes.DefaultLayoutWriter;
import org.pika.lang.ide.model.SyntaxNodes;
import org.pika.lang.ide.model.VisibleDeclarations;
import org.pika.lang.ide.text.SourceToken;
import org.pika.lang.ide.text.SourceTokens;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.source.Sources;
import org.pika.synth.ssl.ScalarKind;

/** Decides by the first tokens of a declaration what kind it is, and proposes what fits there. */
public final class Completer {
    private final Cursor cursor;
    private final DraftParser drafts;
    private final Proposals proposals;

    private Completer(DraftParser drafts) {
        this.drafts = drafts;
        this.cursor = drafts.cursor();
        this.proposals = new Proposals(cursor.text(), cursor.typed());
    }

    public static List<Completion> complete(Path file, String text, int offset, Sources sources) {
        List<SourceToken> tokens = SourceTokens.of(text);
        if (tokens.stream().anyMatch(token -> isCommentAround(token, offset))) {
            return List.of();
        }
        return ImportProposals.at(file, text, offset)
                .orElseGet(
                        () -> new Completer(new DraftParser(file, sources, Cursor.at(text, tokens, offset))).propose());
    }

    private static boolean isCommentAround(SourceToken token, int offset) {
        boolean closed = token.text().startsWith("{-") && token.text().endsWith("-}");
        return token.isComment()
                && token.span().offset() < offset
                && offset <= token.span().end() - (closed ? 1 : 0);
    }

    private List<Completion> propose() {
        SourceToken head = cursor.token(0);
        if (cursor.before().isEmpty()) {
            atStart();
        } else if (cursor.previous(1).is("[") && cursor.previous(2).kind() == SourceToken.Kind.UPPER) {
            proposals.plain("readonly", Kind.KEYWORD, "borrows the argument");
            proposals.plain("mutable", Kind.KEYWORD, "consumes the argument");
        } else if (head.is("data")) {
            inData();
        } else if (head.is("%generate")) {
            new InstanceProposals(cursor, drafts.visible(), proposals).inExport();
        } else if (head.kind() == SourceToken.Kind.UPPER) {
            new LayoutProposals(cursor, drafts, proposals).propose();
        } else if (cursor.token(1).is(":")) {
            inSignature();
        } else if (head.kind() == SourceToken.Kind.LOWER || head.is("%test")) {
            new ExpressionProposals(cursor, drafts, proposals).propose();
        }
        return proposals.result();
    }

    private void atStart() {
        VisibleDeclarations visible = drafts.visible();
        proposals.template(
                "function",
                Kind.TEMPLATE,
                "a signature and an equation",
                "${name} : ${Argument} -> ${Result};\n${name} ${x} := ${body};");
        proposals.template("data", Kind.TEMPLATE, "a data type", "data ${Type} := ${Empty} | ${Node} Int ${Type};");
        for (DataDeclaration type : visible.dataTypes()) {
            DefaultLayoutWriter.write(type, visible).ifPresent(layout -> {
                String name = layout.substring(0, layout.indexOf(' '));
                String linked = layout.replaceAll("(?<![\\w'])" + name + "(?![\\w'])", "\\${$0}");
                proposals.template("layout for " + type.getName(), Kind.TEMPLATE, "with its equations", linked);
            });
        }
        proposals.template("%generate", Kind.TEMPLATE, "export a function to C", "%generate ${function}");
        proposals.template("%test", Kind.TEMPLATE, "an expected value", "%test ${actual} := ${expected};");
        proposals.template("import", Kind.TEMPLATE, "another file", "import \"${file}.pika\";");
        proposals.names(visible.functions().stream().filter(this::isOwn).toList());
        proposals.names(visible.layouts().stream()
                .filter(layout -> isOwn(layout) && !Syntax.isChosen(layout))
                .toList());
    }

    private void inData() {
        if (cursor.indexOf(":=") >= 0 && !cursor.previous(1).is(":=", "|")) {
            proposals.keywords(ScalarKind.pikaNames());
            proposals.names(drafts.visible().dataTypes());
        }
    }

    private void inSignature() {
        if (cursor.previous(1).is(":", "->", "(")) {
            VisibleDeclarations visible = drafts.visible();
            proposals.names(visible.dataTypes());
            proposals.keywords(ScalarKind.pikaNames());
            proposals.names(visible.layouts());
            proposals.keywords("Ptr");
        } else if (cursor.previous(1).is("Ptr")) {
            proposals.keywords(ScalarKind.pikaNames());
        }
    }

    private boolean isOwn(EObject declaration) {
        return SyntaxNodes.file(declaration).equals(drafts.file());
    }
}
