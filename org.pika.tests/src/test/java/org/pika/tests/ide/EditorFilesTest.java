package org.pika.tests.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.pika.lang.front.parser.PikaLexer;
import org.pika.lang.parser.antlr.internal.InternalPikaParser;
import org.pika.tests.support.Project;

class EditorFilesTest {
    @Test
    void theTextMateGrammarKnowsEveryKeywordAndSignOfTheLanguage() throws IOException {
        List<JsonObject> rules = JsonParser.parseString(read("releng/editors/pika.tmLanguage.json"))
                .getAsJsonObject()
                .getAsJsonArray("patterns")
                .asList()
                .stream()
                .map(JsonElement::getAsJsonObject)
                .filter(rule -> rule.has("match"))
                .toList();
        List<String> spellings = List.of(InternalPikaParser.tokenNames).stream()
                .filter(name -> name.matches("'[^(){}\\[\\]]+'"))
                .map(name -> name.substring(1, name.length() - 1).replace("\\\\", "\\"))
                .filter(spelling -> !spelling.matches("[a-z]+") || PikaLexer.isKeyword(spelling))
                .toList();
        assertTrue(spellings.contains("instantiate"));
        assertEquals(
                List.of(),
                spellings.stream()
                        .filter(spelling -> !scope(rules, spelling).matches("(keyword|constant|support|punctuation).*"))
                        .toList());
    }

    @Test
    void theManualShowsTheShippedSettings() throws IOException {
        String manual = read("docs/editors.md");
        for (String file : List.of("neovim.lua", "helix.toml")) {
            String settings = read("releng/editors/" + file);
            assertTrue(manual.contains(settings.substring(settings.indexOf('\n') + 1)), file);
        }
    }

    private static String scope(List<JsonObject> rules, String text) {
        return rules.stream()
                .filter(rule -> Pattern.matches(rule.get("match").getAsString(), text))
                .map(rule -> rule.get("name").getAsString())
                .findFirst()
                .orElse("");
    }

    private static String read(String file) throws IOException {
        return Files.readString(Project.root().resolve(file));
    }
}
