package org.pika.tests.soundness.generator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.pika.lang.core.Type;
import org.pika.tests.soundness.generator.World.Callable;

/** Writes the program for a seed: one file, or one and the library that it imports. */
public final class ProgramGenerator {
    /** Compiling the C takes most of a test's time, and grows faster than the source. Layouts are left out of this length,
     * which would otherwise favour the programs that have none. */
    private static final int USUAL_LENGTH = 650;

    private static final int UNLIMITED_ONE_IN = 6;

    private final World world;
    private final Dice dice;
    /** How many types in a hundred are counted: none, some or all. */
    private final int percentCounted;

    private ProgramGenerator(long seed) {
        world = new World(seed);
        dice = world.dice;
        percentCounted = dice.pick(List.of(0, 0, 50, 50, 100));
    }

    /** The text of each file by its name. The importer comes first. */
    public static Map<String, String> generate(long seed) {
        SplittableRandom attempts = new SplittableRandom(seed);
        int longest = attempts.nextInt(UNLIMITED_ONE_IN) == 0 ? Integer.MAX_VALUE : USUAL_LENGTH;
        return Stream.generate(() -> attempt("p" + Long.toUnsignedString(seed), attempts.nextLong()))
                .filter(files -> String.join("", files.values())
                                .replaceAll("(?m)^[A-Z].*", "")
                                .length()
                        <= longest)
                .findFirst()
                .orElseThrow();
    }

    private static Map<String, String> attempt(String name, long seed) {
        ProgramGenerator generator = new ProgramGenerator(seed);
        Map<String, String> files = new LinkedHashMap<>();
        if (generator.dice.percent(15)) {
            String library = generator.file(true);
            files.put(name + ".pika", "import \"" + name + "_lib.pika\";\n\n" + generator.file(false));
            files.put(name + "_lib.pika", library);
        } else {
            files.put(name + ".pika", generator.file(false));
        }
        return files;
    }

    /** Takes a folder, a count and a first seed, and writes that many programs there. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createDirectories(Path.of(arguments[0]));
        long first = arguments.length > 2 ? Long.parseLong(arguments[2]) : 1;
        for (int i = 0; i < Integer.parseInt(arguments[1]); i++) {
            for (Map.Entry<String, String> file : generate(first + i).entrySet()) {
                Files.writeString(folder.resolve(file.getKey()), file.getValue());
            }
        }
    }

    private String file(boolean isLibrary) {
        List<String> declarations = new ArrayList<>();
        int imported = world.functions.size();
        declareTypes(declarations);
        FunctionWriter functions = new FunctionWriter(world, dice, declarations);
        if (dice.percent(12)) {
            functions.foreign();
        }
        if (dice.percent(30)) {
            functions.lookup();
        }
        for (int i = isLibrary || imported > 0 ? 1 : dice.between(1, 2); i > 0; i--) {
            if (dice.percent(75)) {
                functions.recursive(dice.percent(18) ? 2 : 1);
            } else {
                functions.plain(false);
            }
        }
        if (!isLibrary) {
            functions.plain(true);
        }
        declarations.add(exports(imported));
        return String.join("\n\n", dice.percent(80) ? declarations : dice.shuffled(declarations)) + "\n";
    }

    private void declareTypes(List<String> declarations) {
        List<Type> imported = List.copyOf(world.types.keySet());
        TypeWriter types = new TypeWriter(world, dice, declarations);
        if (dice.percent(18)) {
            types.enumeration();
        }
        if (imported.isEmpty() || dice.percent(30)) {
            boolean isMutual = dice.percent(15);
            types.group(isMutual ? 2 : 1);
            if (!isMutual && imported.isEmpty() && dice.percent(percentCounted == 50 ? 60 : 20)) {
                types.group(1);
            }
        }
        List<Type> wanted = new ArrayList<>(world.types.keySet());
        wanted.removeAll(imported);
        LayoutWriter layouts = new LayoutWriter(world, dice, declarations);
        List<Type> omitted = wanted.stream()
                .filter(type -> dice.percent(percentCounted == 100 ? 70 : percentCounted / 2))
                .toList();
        if (dice.percent(percentCounted == 100 ? 15 : 60)) {
            wanted.add(world.data());
        }
        wanted.removeAll(omitted);
        omitted.forEach(layouts::omit);
        layouts.declare(wanted, percentCounted);
    }

    private String exports(int imported) {
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < world.functions.size(); i++) {
            Callable function = world.functions.get(i);
            if (isExportable(function) && (i == world.functions.size() - 1 || dice.percent(65))) {
                String name = i < imported || dice.percent(30) ? world.names.plain("entry") + " := " : "";
                lines.add("%generate " + name + function.name() + " " + world.instance(function));
            }
        }
        return String.join("\n", lines);
    }

    private static boolean isExportable(Callable function) {
        return function.takesInstantiate()
                && function.types().stream()
                        .allMatch(type -> !(type instanceof Type.Arrow arrow)
                                || arrow.result() instanceof Type.Scalar
                                        && arrow.parameters().stream().allMatch(Type.Scalar.class::isInstance));
    }
}
