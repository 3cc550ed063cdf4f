package org.pika.tests.fuzzing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Damages a text, mostly a token at a time, so that many mutants get past the parser. */
final class Mutator {
    private static final Pattern TOKEN = Pattern.compile("[#@%]?[\\w']+|[-+*/%:=<>!&|]+|\\s+|.");
    private static final List<String> ODDITIES = List.of(
            "(",
            ")",
            "{",
            "}",
            "[",
            "]",
            ";",
            ",",
            "\"",
            "`",
            "\\",
            "{-",
            "/*",
            "_",
            "0",
            "-1",
            "\0",
            "\r",
            "\t",
            "\u00a0",
            "\ufeff",
            "\u2192",
            "\ud83d\ude00",
            "\ud800",
            "2147483647",
            "4294967296",
            "9223372036854775808",
            "9".repeat(40));
    private static final int MANY = 3000;

    private final Random random;

    Mutator(Random random) {
        this.random = random;
    }

    String mutate(String text) {
        List<String> tokens = new ArrayList<>(
                TOKEN.matcher(text).results().map(MatchResult::group).toList());
        do {
            edit(tokens);
        } while (!tokens.isEmpty() && random.nextInt(3) == 0);
        return String.join("", tokens);
    }

    private void edit(List<String> tokens) {
        int at = position(tokens);
        List<String> span = tokens.subList(at, Math.min(tokens.size(), at + 1 + random.nextInt(30)));
        switch (random.nextInt(20)) {
            case 0, 1 -> tokens.remove(at);
            case 2 -> span.clear();
            case 3 -> tokens.addAll(position(tokens), List.copyOf(span));
            case 4 -> Collections.swap(tokens, at, position(tokens));
            case 5 -> tokens.add(at, tokens.get(position(tokens)) + " ");
            case 6, 7 -> tokens.set(at, pick(ODDITIES));
            case 8 -> tokens.subList(at, tokens.size()).clear();
            case 9 ->
                tokens.add(
                        at,
                        String.join("", span.subList(0, Math.min(span.size(), 1 + random.nextInt(4))))
                                .repeat(MANY));
            case 10, 11, 12 -> editLine(tokens);
            default ->
                tokens.set(
                        at,
                        pick(tokens.stream()
                                .filter(token -> kind(token) == kind(tokens.get(at)))
                                .toList()));
        }
    }

    private void editLine(List<String> tokens) {
        List<String> lines = new ArrayList<>(List.of(String.join("", tokens).split("(?<=\n)")));
        String line = random.nextBoolean() ? pick(lines) : lines.remove(random.nextInt(lines.size()));
        if (random.nextInt(3) > 0) {
            lines.add(random.nextInt(lines.size() + 1), line);
        }
        tokens.clear();
        TOKEN.matcher(String.join("", lines)).results().map(MatchResult::group).forEach(tokens::add);
    }

    private int position(List<String> tokens) {
        int at = random.nextInt(tokens.size());
        return tokens.get(at).isBlank() && at > 0 ? at - 1 : at;
    }

    private static int kind(String token) {
        return token.isEmpty() ? 0 : Character.getType(token.charAt(0));
    }

    private String pick(List<String> items) {
        return items.get(random.nextInt(items.size()));
    }
}
