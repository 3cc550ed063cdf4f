package org.pika.lang.ide.completion;

import static com.google.common.io.Files.getNameWithoutExtension;

import com.google.common.base.CaseFormat;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.ide.api.Completion;
import org.pika.lang.ide.api.Completion.Kind;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.fixes.DefaultLayoutWriter;
import org.pika.lang.ide.model.SyntaxNodes;
import org.pika.lang.ide.model.VisibleDeclarations;
import org.pika.lang.ide.text.SourceToken;
import org.pika.lang.ide.text.SourceTokens;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.source.Sources;

/** Decides by the first tokens of a declaration what kind it is, and proposes what fits there. */
public final class Completer {
    private final Cursor cursor;
    private final DraftParser drafts;
    private final Proposals proposals;

    private Completer(Cursor cursor, DraftParser drafts) {
        this.drafts = drafts;
        this.cursor = cursor;
        this.proposals = new Proposals(cursor.text(), cursor.typed());
    }

    public static List<Completion> complete(Path file, String text, int offset, Sources sources) {
        List<SourceToken> tokens = SourceTokens.of(text);
        if (Cursor.isInProse(tokens, offset)) {
            return ImportProposals.at(file, text, offset).orElse(List.of());
        }
        Cursor cursor = Cursor.at(text, tokens, offset);
        return new Completer(cursor, new DraftParser(file, sources, tokens, cursor)).propose();
    }

    private List<Completion> propose() {
        SourceToken head = cursor.token(0);
        if (cursor.before().isEmpty()) {
            atStart();
        } else if (followsOperatorDot()) {
            return List.of();
        } else if (isOnMode()) {
            proposals.plain("readonly", Kind.KEYWORD, "borrows the argument");
            proposals.plain("mutable", Kind.KEYWORD, "consumes the argument");
        } else if (head.is("data")) {
            new TypeProposals(cursor, drafts, proposals).inData();
        } else if (head.is("type") && head.kind() == SourceToken.Kind.KEYWORD) {
            new TypeProposals(cursor, drafts, proposals).inTypeName();
        } else if (head.is("import")) {
            afterImport();
        } else if (head.is("%generate")) {
            new InstanceProposals(cursor, drafts.visible(), proposals).inExport();
        } else if (head.kind() == SourceToken.Kind.UPPER) {
            new LayoutProposals(cursor, drafts, proposals).propose();
        } else if (cursor.token(1).is(":")) {
            new TypeProposals(cursor, drafts, proposals).inSignature();
        } else if (head.kind() == SourceToken.Kind.LOWER || head.is("%test")) {
            new ExpressionProposals(cursor, drafts, proposals).propose();
        }
        return proposals.result();
    }

    /** Editors ask after each dot, also after those of {@code .&.}. */
    private boolean followsOperatorDot() {
        Span dot = cursor.previous(1).span();
        boolean selects = cursor.previous(1).is(".")
                && cursor.previous(2).span().end() == dot.offset()
                && cursor.previous(2).endsOperand();
        return cursor.previous(1).text().endsWith(".")
                && dot.end() == cursor.typed().end()
                && !selects;
    }

    /** In an equation, a bracket opens a list unless it is among the layouts of an {@code instantiate}. */
    private boolean isOnMode() {
        if (!cursor.previous(1).is("[")
                || cursor.previous(2).kind() != SourceToken.Kind.UPPER
                        && !cursor.previous(2).is(")")) {
            return false;
        }
        SourceToken head = cursor.token(0);
        if (head.is("%generate")) {
            return cursor.indexOf("[") < cursor.before().size() - 1;
        }
        if (head.kind() == SourceToken.Kind.LOWER && !cursor.token(1).is(":") || head.is("%test")) {
            int instantiate = cursor.lastIndexOf("instantiate");
            return instantiate >= 0
                    && InstanceSlot.read(cursor, instantiate + 1).isPresent();
        }
        return head.kind() != SourceToken.Kind.UPPER;
    }

    private void afterImport() {
        if (cursor.before().size() == 2) {
            String name = getNameWithoutExtension(cursor.token(1).text().replace("\"", ""))
                    .replaceAll("\\W", "");
            String qualifier = CaseFormat.LOWER_UNDERSCORE.to(CaseFormat.UPPER_CAMEL, name);
            proposals.template("as", Kind.TEMPLATE, "qualify its names", "as ${" + qualifier + "}");
        }
    }

    private void atStart() {
        VisibleDeclarations visible = drafts.visible();
        proposals.template(
                "function",
                Kind.TEMPLATE,
                "a signature and an equation",
                "${name} : ${Argument} -> ${Result};\n${name} ${x} := ${body};");
        proposals.template("data", Kind.TEMPLATE, "a data type", "data ${Type} := ${Empty} | ${Node} Int ${Type};");
        proposals.template(
                "record", Kind.TEMPLATE, "a data type with labels", "data ${Type} := ${Type} { ${label} : ${Int} };");
        proposals.template("type", Kind.TEMPLATE, "another name for a type or a layout", "type ${Name} := ${Type};");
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
        proposals.names(
                visible, visible.functions().stream().filter(this::isOwn).toList());
        proposals.names(
                visible,
                visible.layouts().stream()
                        .filter(layout -> isOwn(layout) && !Syntax.isChosen(layout))
                        .toList());
    }

    private boolean isOwn(EObject declaration) {
        return SyntaxNodes.file(declaration).equals(drafts.file());
    }
}
