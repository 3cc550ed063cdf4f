package org.pika.lang.core;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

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
}
