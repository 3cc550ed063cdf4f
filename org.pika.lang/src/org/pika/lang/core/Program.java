package org.pika.lang.core;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import com.google.common.graph.SuccessorsFunction;
import com.google.common.graph.Traverser;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.c.names.CNames;
import org.pika.synth.representation.Slot;

/**
 * One source file with everything that it imports, directly or not. Maps iterate in declaration order, imports
 * first. A function or type that the file cannot see is renamed if its name is taken.
 *
 * @param imports the files that it imports directly
 * @param families the declared ones, and then the implicit ones
 * @param layouts the instances that have been made of them, with those of their fields; inference adds more
 * @param typeNames for an instance of a generic layout, the names that {@code type} declarations give it
 * @param visibleLayouts for each file, the families that it declares or imports directly
 * @param exports this file's own
 * @param importedCNames the C names that the other files export
 * @param tests this file's own
 */
public record Program(
        Path file,
        List<Path> imports,
        Map<String, DataType> types,
        Map<String, LayoutFamily> families,
        Map<String, Layout> layouts,
        Map<String, List<String>> typeNames,
        Map<String, Function> functions,
        Map<Path, Set<String>> visibleLayouts,
        List<Export> exports,
        Set<String> importedCNames,
        List<Expectation> tests) {

    /** Whether a declaration is this file's own. */
    public boolean declares(Position position) {
        return position.file().equals(file);
    }

    /** Whether this file has a declaration of the layout. An implicit layout belongs to no file. */
    public boolean declares(Layout layout) {
        return !layout.isImplicit() && declares(layout.position());
    }

    /** The named layouts, and those of their fields at any depth. */
    public Set<String> layoutsWithin(Collection<String> names) {
        SuccessorsFunction<String> ofFields = name -> layouts.get(name)
                .representation()
                .blocks()
                .flatMap(block -> block.fields().stream())
                .flatMap(field -> field.nested().stream())
                .map(Slot.Nested::layout)
                .toList();
        return ImmutableSet.copyOf(Traverser.forGraph(ofFields).breadthFirst(names));
    }

    /** The same program with only some of its layouts. */
    public Program withLayouts(Set<String> names) {
        return withLayouts(ImmutableMap.copyOf(Maps.filterKeys(layouts, names::contains)));
    }

    public Program withLayouts(Map<String, Layout> others) {
        return new Program(
                file,
                imports,
                types,
                families,
                others,
                typeNames,
                functions,
                visibleLayouts,
                exports,
                importedCNames,
                tests);
    }

    /** What tells the header of a file that gives C no name from another's: a digest of the names that it imports. */
    public Optional<String> importsDigest() {
        if (imports.isEmpty() || !exports.isEmpty() || layouts.values().stream().anyMatch(this::declares)) {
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
