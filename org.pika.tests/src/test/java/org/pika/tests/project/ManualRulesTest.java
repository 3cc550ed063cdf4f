package org.pika.tests.project;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pika.tests.support.Outcome;
import org.pika.tests.support.Project;

/** Tries the rules that the manual states in prose. CONTRIBUTING.md explains the files that list them. */
class ManualRulesTest {
    private static final Pattern REPETITION = Pattern.compile("(?s)«(\\d+) (.*?)»");

    /** @param script the text of a.pika, then any further files, then the commands */
    private record Rule(String name, String script) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Rule> rules() throws IOException {
        List<Rule> rules = new ArrayList<>();
        for (Path page : Project.files("org.pika.tests/src/test/resources/manual", ".rules")) {
            List<String> parts = List.of(Files.readString(page).split("(?m)^== ", -1));
            for (String part : parts.subList(1, parts.size())) {
                String[] nameAndScript = part.split("\n", 2);
                rules.add(new Rule(page.getFileName() + ": " + nameAndScript[0], parts.get(0) + nameAndScript[1]));
            }
        }
        return rules.stream();
    }

    @ParameterizedTest
    @MethodSource("rules")
    void holds(Rule rule, @TempDir Path folder) throws IOException {
        List<String> parts = List.of(expanded(rule.script()).split("(?m)^\\$ "));
        assertTrue(parts.size() > 1, rule + " has no command");
        for (String file : ("a.pika\n" + parts.get(0)).split("(?m)^=> ")) {
            String[] nameAndText = file.split("\n", 2);
            Files.writeString(folder.resolve(nameAndText[0]), nameAndText[1]);
        }
        for (String exchange : parts.subList(1, parts.size())) {
            List<String> lines = exchange.strip().lines().toList();
            Outcome outcome = new Terminal(folder).run(lines.get(0));
            String printed = outcome.err() + outcome.out();
            String report = rule + "\n$ " + lines.get(0) + "\n" + printed;
            assertEquals(exchange.matches("(?s).*\\n\\+ (error|FAILED).*"), outcome.status() != 0, report);
            for (String line : lines.subList(1, lines.size())) {
                boolean found = printed.replaceAll("\\s+", " ").contains(line.substring(2));
                assertEquals(line.startsWith("+"), found, line + " in " + report);
            }
        }
    }

    private static String expanded(String script) {
        return REPETITION
                .matcher(script)
                .replaceAll(match -> Matcher.quoteReplacement(match.group(2).repeat(Integer.parseInt(match.group(1)))));
    }
}
