package org.pika.lang.core;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.c.names.CNames;

/**
 * One source file with everything that it imports, directly or not. Maps iterate in declaration order, imports
 * first. A function or type that the file cannot see is renamed if its name is taken.
 *
 * @param imports the files that it imports directly
 * @param visibleLayouts for each file, the layouts that it declares or imports directly
 * @param exports this file's own
 * @param importedCNames the C names that the other files export
 * @param tests this file's own
 */
public record Program(
        Path file,
        List<Path> imports,
        Map<String, DataType> types,
        Map<String, Layout> layouts,
        Map<String, Function> functions,
        Map<Path, Set<String>> visibleLayouts,
        List<Export> exports,
        Set<String> importedCNames,
        List<Expectation> tests) {

    /** Whether a declaration is this file's own. */
    public boolean declares(Position position) {
        return position.file().equals(file);
    }

    /** What tells the header of a file that gives C no name from another's: a digest of the names that it imports. */
    public Optional<String> importsDigest() {
        if (imports.isEmpty()
                || !exports.isEmpty()
                || layouts.values().stream().anyMatch(each -> declares(each.position()))) {
            return Optional.empty();
        }
        List<String> foreign = functions.values().stream()
                .filter(Function::isForeign)
                .map(Function::name)
                .toList();
        return Optional.of(
                CNames.digest(List.of(layouts.keySet(), importedCNames, foreign).toString()));
    }
}
