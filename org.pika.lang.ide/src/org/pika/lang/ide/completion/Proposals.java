package org.pika.lang.ide.completion;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.ide.api.Completion;
import org.pika.lang.ide.api.Completion.Kind;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.index.Symbol;
import org.pika.lang.ide.index.Symbols;
import org.pika.lang.ide.model.SyntaxNodes;
import org.pika.lang.ide.model.VisibleDeclarations;
import org.pika.lang.ide.text.LineBreaks;

/** Collects the proposals that start with what is typed. They keep their order, but those in the same case lead. */
final class Proposals {
    private static final Pattern STOP = Pattern.compile("\\$\\{([^}]*)}");

    private final String text;
    private final Span typed;
    private final Symbols symbols = new Symbols();
    private final List<Completion> found = new ArrayList<>();

    Proposals(String text, Span typed) {
        this.text = text;
        this.typed = typed;
    }

    /** Top-level declarations, under each name that the file has for them. */
    void names(VisibleDeclarations visible, List<? extends EObject> declarations) {
        for (EObject declaration : declarations) {
            visible.namesOf(declaration).forEach(name -> name(name, declaration));
        }
    }

    /** Variables and labels, which have one name. */
    void locals(List<? extends EObject> declarations) {
        declarations.forEach(declaration -> name(SyntaxNodes.name(declaration), declaration));
    }

    /** Describing a declaration takes time, so only those are described that will be shown. */
    void name(String written, EObject declaration) {
        boolean matches =
                new Completion(written, Kind.VARIABLE, "", "", typed, written, List.of()).matches(typed.in(text));
        if (matches && !written.equals(DraftParser.HOLE)) {
            symbols.of(declaration)
                    .ifPresent(symbol -> found.add(new Completion(
                            written, kind(symbol), symbol.detail(), symbol.doc(), typed, written, List.of())));
        }
    }

    void keywords(String... words) {
        List.of(words).forEach(word -> plain(word, Kind.KEYWORD, ""));
    }

    void plain(String word, Kind kind, String detail) {
        found.add(new Completion(word, kind, detail, "", typed, word, List.of()));
    }

    /** A template marks what the user is to fill in as <code>${name}</code>. */
    void template(String label, Kind kind, String detail, String template) {
        StringBuilder filled = new StringBuilder();
        List<Span> stops = new ArrayList<>();
        Matcher stop = STOP.matcher(LineBreaks.adapt(template, text));
        while (stop.find()) {
            stop.appendReplacement(filled, "$1");
            stops.add(new Span(
                    filled.length() - stop.group(1).length(), stop.group(1).length()));
        }
        String result = stop.appendTail(filled).toString();
        found.add(new Completion(label, kind, detail, result, typed, result, List.copyOf(stops)));
    }

    List<Completion> result() {
        String prefix = typed.in(text);
        return found.stream()
                .filter(each -> each.matches(prefix))
                .distinct()
                .sorted(Comparator.comparing(each -> !each.label().startsWith(prefix)))
                .toList();
    }

    private static Kind kind(Symbol symbol) {
        return switch (symbol.kind()) {
            case TYPE, TYPE_VARIABLE -> Kind.TYPE;
            case QUALIFIER -> Kind.FILE;
            case LAYOUT -> Kind.LAYOUT;
            case CONSTRUCTOR -> Kind.CONSTRUCTOR;
            case FUNCTION, FOREIGN_FUNCTION, LOCAL_FUNCTION -> Kind.FUNCTION;
            case VARIABLE, LAYOUT_PARAMETER, LABEL -> Kind.VARIABLE;
        };
    }
}
