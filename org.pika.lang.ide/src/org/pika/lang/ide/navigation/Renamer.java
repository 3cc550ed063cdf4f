package org.pika.lang.ide.navigation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.ide.api.Edit;
import org.pika.lang.ide.api.Occurrence;
import org.pika.lang.ide.api.Place;
import org.pika.lang.ide.api.Rename;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.api.Workspace;
import org.pika.lang.ide.index.NameIndex;
import org.pika.lang.ide.index.Symbol;
import org.pika.lang.ide.index.SymbolMention;
import org.pika.lang.ide.navigation.ReferenceSearch.Indexed;
import org.pika.lang.ide.text.Imports;
import org.pika.lang.ide.text.SourceTokens;
import org.pika.lang.source.FilePaths;
import org.pika.lang.source.LibraryModule;
import org.pika.lang.source.SourceText;

/**
 * Renames by trying: it makes the edits in memory, links every affected file again, and refuses unless each name
 * still refers to what it did and no error is new. So it needs no rules of scope of its own.
 */
public final class Renamer {
    private final ReferenceSearch search;
    private final Symbol symbol;
    private final String newName;
    private final boolean keepCName;
    private final Map<Path, Indexed> before = new LinkedHashMap<>();
    private final Map<Path, List<Edit>> edits = new LinkedHashMap<>();

    private Renamer(ReferenceSearch search, Symbol symbol, String newName, boolean keepCName) {
        this.keepCName = keepCName;
        this.search = search;
        this.symbol = symbol;
        this.newName = newName;
    }

    public static Rename rename(ReferenceSearch search, Path file, int offset, String newName, boolean keepCName) {
        return search.names(file)
                .at(offset)
                .map(mention -> new Renamer(search, mention.symbol(), newName, keepCName).rename(file))
                .orElse(new Rename.Refused("There is no declared name at the cursor."));
    }

    private Rename rename(Path asker) {
        if (symbol.isBuiltIn()) {
            return new Rename.Refused("`" + symbol.name() + "` is built in, and cannot be changed.");
        }
        Path home = symbol.place().file();
        Optional<LibraryModule> module =
                LibraryModule.at(home).or(() -> LibraryModule.copiedIn(new SourceText(home, search.text(home))));
        if (module.isPresent()) {
            return new Rename.Refused(
                    "`" + symbol.name() + "` belongs to `" + module.get() + "`, which cannot be changed.");
        }

        return wrongSpelling()
                .or(() -> collectEdits(asker))
                .or(this::changedMeaning)
                .<Rename>map(Rename.Refused::new)
                .orElseGet(() -> new Rename.Edits(Collections.unmodifiableMap(edits)));
    }

    private Optional<String> wrongSpelling() {
        if (newName.matches("[A-Za-z]+") && !SourceTokens.isName(newName)) {
            return Optional.of("`" + newName + "` is a reserved word.");
        }
        if (!SourceTokens.isName(newName) || newName.equals("_") || newName.contains(".")) {
            return Optional.of("`" + newName + "` is no name: use a letter, and then letters, digits, `_` and `'`.");
        }
        boolean capital = symbol.kind().isCapitalised();
        if (Character.isUpperCase(newName.charAt(0)) != capital) {
            return Optional.of(
                    capital
                            ? "The name of a type, a layout, a constructor or an import starts with a capital letter."
                            : "The name of a function, a variable or a field starts with a small letter.");
        }
        return Optional.empty();
    }

    private Optional<String> collectEdits(Path asker) {
        for (Path file : search.filesThatMaySee(symbol, asker)) {
            String text = search.text(file);
            if (!text.contains(symbol.name()) && !text.contains(newName)) {
                continue;
            }
            Indexed indexed = search.index(file);
            if (!indexed.whole()) {
                return Optional.of(file.getFileName()
                        + " has a syntax error or a broken import, which may hide names. Correct it first.");
            }
            before.put(file, indexed);
            List<Edit> found = editsIn(indexed.names());
            if (!found.isEmpty()) {
                edits.put(file, found);
            }
        }
        return Optional.empty();
    }

    /** What is inserted in front of a name comes before the edit that replaces it. */
    private List<Edit> editsIn(NameIndex names) {
        List<Edit> found = new ArrayList<>();
        List<Span> exports =
                keepCName && !newName.equals(symbol.name()) ? search.unnamedExports(names.file()) : List.of();
        for (Occurrence occurrence : names.occurrences(symbol)) {
            Span name = occurrence.place().span();
            exports.stream()
                    .filter(export -> export.end() == name.end())
                    .forEach(export -> found.add(new Edit(new Span(export.offset(), 0), symbol.name() + " := ")));
            found.add(new Edit(name, newName));
        }
        if (symbol.kind() == Symbol.Kind.QUALIFIER) {
            found.addAll(qualifyNamesakes(names));
        }
        return List.copyOf(found);
    }

    /** An imported type needs no qualifier while that is its own name. */
    private List<Edit> qualifyNamesakes(NameIndex names) {
        Set<Path> imported = Imports.of(names.file(), SourceTokens.of(search.text(names.file()))).stream()
                .filter(link -> link.qualifier().equals(symbol.name()))
                .map(Imports.Link::file)
                .collect(Collectors.toSet());
        return names.mentions().stream()
                .filter(mention -> mention.symbol().name().equals(symbol.name())
                        && mention.start() == mention.span().offset()
                        && (mention.symbol().kind() == Symbol.Kind.TYPE
                                || mention.symbol().kind() == Symbol.Kind.LAYOUT)
                        && imported.contains(mention.symbol().place().file()))
                .map(mention -> new Edit(mention.span(), newName + "." + symbol.name()))
                .toList();
    }

    private Optional<String> changedMeaning() {
        Map<Path, String> texts = new HashMap<>(search.workspace().unsaved());
        texts.keySet().removeIf(open -> edits.keySet().stream().anyMatch(file -> FilePaths.same(file, open)));
        edits.forEach((file, found) -> texts.put(file, Edit.apply(search.text(file), found)));
        ReferenceSearch trial = new ReferenceSearch(new Workspace(texts, List.of()), search.cancelled());
        for (Map.Entry<Path, Indexed> old : before.entrySet()) {
            Indexed renamed = trial.index(old.getKey());
            Optional<String> reason = capture(old.getValue(), renamed, trial.text(old.getKey()))
                    .or(() -> newError(old.getValue(), renamed));

            if (reason.isPresent()) {
                return reason;
            }
        }
        return Optional.empty();
    }

    private Optional<String> newError(Indexed old, Indexed renamed) {
        Map<String, Long> known =
                old.errors().stream().collect(Collectors.groupingBy(Diagnostic::code, Collectors.counting()));
        return renamed.errors().stream()
                .filter(error -> known.merge(error.code(), -1L, Long::sum) < 0)
                .findFirst()
                .map(error -> "The new name would cause an error at "
                        + error.position().fileAndLine() + ": " + error.message() + ".");
    }

    private Optional<String> capture(Indexed old, Indexed renamed, String text) {
        Path file = old.names().file();
        Map<Integer, Place> expected = new HashMap<>();
        for (SymbolMention mention : old.names().mentions()) {
            expected.put(
                    moved(new Place(file, mention.span())), mention.symbol().place());
        }
        return renamed.names().mentions().stream()
                .filter(mention -> mention.symbol().kind() != Symbol.Kind.QUALIFIER
                        || expected.containsKey(mention.span().end()))
                .filter(mention ->
                        !refersTo(mention, expected.get(mention.span().end())))
                .findFirst()
                .map(mention -> "At "
                        + new SourceText(file, text)
                                .position(mention.span().offset(), 0)
                                .fileAndLine() + ", `" + newName
                        + "` would mean something else: the name is in use already.");
    }

    private boolean refersTo(SymbolMention renamed, Place oldTarget) {
        Place target = renamed.symbol().place();
        return oldTarget != null
                && target.file().equals(oldTarget.file())
                && target.span().end() == moved(oldTarget);
    }

    /** Where a place ends after the edits. */
    private int moved(Place place) {
        int end = place.span().end();
        return end
                + edits.entrySet().stream()
                        .filter(file -> FilePaths.same(file.getKey(), place.file()))
                        .flatMap(file -> file.getValue().stream())
                        .filter(edit -> edit.span().offset() < end)
                        .mapToInt(edit -> edit.text().length() - edit.span().length())
                        .sum();
    }
}
