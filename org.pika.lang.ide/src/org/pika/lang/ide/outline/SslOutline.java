package org.pika.lang.ide.outline;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pika.lang.ide.api.OutlineNode;
import org.pika.lang.ide.api.OutlineNode.Kind;
import org.pika.lang.ide.api.Span;

/** The data types, predicates and procedures of a text of SSL. They are found by their heads, so a broken text has them too. */
public final class SslOutline {
    private static final Pattern COMMENT_OR_STRING =
            Pattern.compile("//[^\\r\\n]*+|(?s:/\\*.*?(?:\\*/|\\z))|\"[^\"\\r\\n]*+\"");
    private static final Pattern HEAD =
            Pattern.compile("(?<![\\w'#@])(?<words>(?:[a-z]++ ++){0,5}?)(?<keyword>data|predicate|inductive|void)\\s++"
                    + "(?:`(?<quoted>[^`\\r\\n]++)`|(?<name>[\\w'#@]++))\\s*+(?:\\((?<parameters>[^()]*+)\\)|[=;(])");

    private SslOutline() {}

    public static List<OutlineNode> of(String text) {
        String code = COMMENT_OR_STRING.matcher(text).replaceAll(found -> " "
                .repeat(found.group().length()));
        List<OutlineNode> nodes = new ArrayList<>();
        Matcher head = HEAD.matcher(code);
        Matcher next = HEAD.matcher(code);
        while (head.find()) {
            int limit = next.find(head.end()) ? next.start() : code.length();
            Span whole = new Span(
                    head.start(),
                    code.substring(head.start(), limit).stripTrailing().length());
            String group = head.group("name") == null ? "quoted" : "name";
            String parameters = head.group("parameters") == null
                    ? ""
                    : "(" + head.group("parameters").strip().replaceAll("\\s+", " ") + ")";
            if (!head.group(group).isBlank()) {
                nodes.add(new OutlineNode(
                        head.group(group),
                        parameters,
                        kind(head),
                        whole,
                        Span.between(head.start(group), head.end(group)),
                        List.of()));
            }
        }
        return List.copyOf(nodes);
    }

    private static Kind kind(Matcher head) {
        List<String> words = List.of(head.group("words").split(" "));
        return switch (head.group("keyword")) {
            case "data" -> Kind.TYPE;
            case "void" -> words.contains("export") ? Kind.EXPORT : Kind.FUNCTION;
            default -> words.contains("function") ? Kind.FUNCTION : Kind.LAYOUT;
        };
    }
}
