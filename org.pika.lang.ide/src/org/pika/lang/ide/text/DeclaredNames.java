package org.pika.lang.ide.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pika.lang.ide.api.Declared;
import org.pika.lang.ide.api.OutlineNode.Kind;
import org.pika.lang.ide.api.Place;

/** The top-level names of a text, found without parsing it, so that many files can be searched. */
public final class DeclaredNames {
    private DeclaredNames() {}

    public static List<Declared> in(Path file, String text) {
        List<Declared> names = new ArrayList<>();
        for (TokenDeclaration declaration : TokenDeclaration.split(text, SourceTokens.of(text))) {
            List<SourceToken> tokens = declaration.tokens();
            for (int index = 0; index < tokens.size(); index++) {
                SourceToken token = tokens.get(index);
                if (token.isName()) {
                    kindAt(index, declaration)
                            .ifPresent(
                                    kind -> names.add(new Declared(token.text(), kind, new Place(file, token.span()))));
                }
            }
        }
        return List.copyOf(names);
    }

    private static Optional<Kind> kindAt(int index, TokenDeclaration declaration) {
        SourceToken head = declaration.head();
        if (index == 0) {
            return Optional.of(head.kind() == SourceToken.Kind.UPPER ? Kind.LAYOUT : Kind.FUNCTION)
                    .filter(kind -> declaration.statesType());
        }
        if (index == 1 && head.kind() == SourceToken.Kind.KEYWORD && head.is("data", "type")) {
            return Optional.of(Kind.TYPE);
        }
        return Optional.of(Kind.CONSTRUCTOR)
                .filter(kind ->
                        head.is("data") && declaration.tokens().get(index - 1).is(":=", "|"));
    }
}
