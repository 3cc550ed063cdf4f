package org.pika.lang.ide.completion;

import java.util.List;
import java.util.stream.IntStream;
import org.pika.lang.front.types.Generics;
import org.pika.lang.ide.api.Completion.Kind;
import org.pika.lang.ide.model.VisibleDeclarations;
import org.pika.lang.ide.text.SourceToken;
import org.pika.lang.pika.BuiltinType;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.TypeAlias;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.synth.ssl.ScalarKind;

/** Proposals where a type is written: in a signature, a field, a {@code type} name, or the arguments of a layout. */
record TypeProposals(Cursor cursor, DraftParser drafts, Proposals proposals) {

    void inSignature() {
        if (cursor.previous(1).is("Ptr")) {
            proposals.keywords(ScalarKind.pikaNames());
        } else if (offerIfDue(variablesBetween(2, cursor.before().size()))) {
            proposals.keywords("Ptr");
        }
    }

    void inTypeName() {
        int body = cursor.indexOf(":=");
        if (body >= 0) {
            offerIfDue(variablesBetween(2, body));
        }
    }

    void inData() {
        int body = cursor.indexOf(":=");
        boolean inRecord = cursor.lastIndexOf("{") > cursor.lastIndexOf("|");
        boolean inParentheses = openParentheses() > 0;
        boolean onLabel = inRecord && !inParentheses && cursor.previous(1).is("{", ",", "}");
        if (body < 0 || cursor.previous(1).is(":=", "|") || onLabel) {
            return;
        }
        if (inRecord || inParentheses) {
            offerIfDue(variablesBetween(2, body));
        } else {
            offer(variablesBetween(2, body), drafts.visible());
        }
    }

    /** A type is due where one starts, and after a name that takes arguments. */
    private boolean offerIfDue(List<String> variables) {
        VisibleDeclarations visible = drafts.visible();
        int start = startOfApplication();
        boolean due = start == cursor.before().size()
                || visible.type(cursor.token(start).text())
                        .filter(Generics::isGeneric)
                        .isPresent();
        if (due) {
            offer(variables, visible);
        }
        return due;
    }

    void offer(List<String> variables, VisibleDeclarations visible) {
        variables.forEach(variable -> proposals.plain(variable, Kind.TYPE, "type variable"));
        List<TypeDeclaration> all = visible.types();
        proposals.names(
                visible,
                all.stream()
                        .filter(type -> type instanceof DataDeclaration || type instanceof TypeAlias)
                        .toList());
        proposals.keywords("Int", "Bool");
        proposals.names(
                visible,
                all.stream()
                        .filter(type -> type instanceof LayoutDeclaration || type instanceof BuiltinType)
                        .toList());
    }

    private int startOfApplication() {
        int depth = 0;
        int start = cursor.before().size();
        while (start > 0 && (depth > 0 || !cursor.token(start - 1).is(":", ":=", "->", "(", ","))) {
            start--;
            depth += cursor.token(start).is(")") ? 1 : cursor.token(start).is("(") ? -1 : 0;
        }
        return start;
    }

    private int openParentheses() {
        return cursor.before().stream()
                .mapToInt(token -> token.is("(") ? 1 : token.is(")") ? -1 : 0)
                .sum();
    }

    private List<String> variablesBetween(int start, int end) {
        return IntStream.range(start, end)
                .filter(index -> cursor.token(index).kind() == SourceToken.Kind.LOWER
                        && !cursor.token(index - 1).is("["))
                .mapToObj(index -> cursor.token(index).text())
                .distinct()
                .toList();
    }
}
