package org.pika.lang.run.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.pika.lang.build.Compiled;
import org.pika.lang.build.Destination;
import org.pika.lang.build.OutputKind;
import org.pika.lang.build.PikaCompiler;
import org.pika.lang.build.Result;
import org.pika.lang.core.Function;
import org.pika.lang.core.Program;
import org.pika.lang.source.FilePaths;
import org.pika.synth.ssl.Specification;

/** Makes a {@link Subject} of a file and its imports, in memory. */
public final class Subjects {
    private Subjects() {}

    /** Compiles the file, which comes first in the result, and all that it imports. */
    public static Result<List<Compiled>> compile(Path file, PikaCompiler compiler) {
        List<Path> files = new ArrayList<>(List.of(FilePaths.absolute(file)));
        List<Compiled> units = new ArrayList<>();
        while (units.size() < files.size()) {
            Result<Compiled> result = compiler.compile(files.get(units.size()), Destination.BESIDE_SOURCES);
            if (result.value().isEmpty()) {
                return new Result<>(result.diagnostics(), Optional.empty(), result.bug());
            }
            units.add(result.value().get());
            result.value().get().program().imports().stream()
                    .filter(path -> !files.contains(path))
                    .forEach(files::add);
        }
        return new Result<>(List.of(), Optional.of(List.copyOf(units)), Optional.empty());
    }

    /** Its entries are the exports of the first file. */
    public static Subject of(List<Compiled> units) {
        // The machine also builds the values that the C has no use for, and needs their layouts.
        Program program = units.get(0).translation().meaning().source();
        Path top = commonFolder(units);
        Map<String, String> files = new LinkedHashMap<>();
        Set<String> symbols = new TreeSet<>();
        Map<TestedSignature, Function> foreign = new LinkedHashMap<>();
        for (Compiled unit : units) {
            for (OutputKind kind : List.of(OutputKind.HEADER, OutputKind.C)) {
                Path path = Destination.BESIDE_SOURCES.fileOf(unit.program().file(), kind);
                files.put(top.relativize(path).toString(), unit.texts().get(kind));
            }
            for (Specification specification :
                    unit.synthesis().proof().file().specifications().values()) {
                if (specification.is(Specification.Modifier.EXPORT)) {
                    symbols.add(linkerName(specification.name(), unit.texts().get(OutputKind.HEADER)));
                }
                Function function = unit.program().functions().get(specification.name());
                if (!specification.isGoal()
                        && function != null
                        && function.isForeign()
                        && symbols.add(function.name())) {
                    foreign.put(
                            new TestedSignature(function.name(), function.parameters(), function.result()), function);
                }
            }
        }
        return new Subject(
                program,
                files,
                symbols,
                program.exports().stream().map(TestedSignature::of).toList(),
                foreign);
    }

    /** A header gives the functions of an implicit layout longer names. */
    private static String linkerName(String function, String header) {
        String definition = "#define " + function + " ";
        int start = header.indexOf(definition);
        return start < 0 ? function : header.substring(start + definition.length(), header.indexOf('\n', start));
    }

    private static Path commonFolder(List<Compiled> units) {
        Path folder = units.get(0).program().file().getParent();
        for (Compiled unit : units) {
            while (!unit.program().file().startsWith(folder)) {
                folder = folder.getParent();
            }
        }
        return folder;
    }
}
