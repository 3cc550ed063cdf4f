package org.pika.tests.soundness.generator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.pika.lang.errors.Diagnostic;
import org.pika.tests.soundness.generator.World.Taste;

/** Writes the program for a seed: one file, or one and the library that it imports. */
public final class ProgramGenerator {
    /** Compiling the C takes most of a test's time, and grows faster than the source. Layouts are left out of this length,
     * which would otherwise favour the programs that have none. */
    private static final int USUAL_LENGTH = Integer.getInteger("pika.length", 1_000);

    private static final int LONG_ONE_IN = 6;
    private static final Pattern UNCOUNTED = Pattern.compile("(?m)^(import|%).*");

    /** To foresee these errors, the generator would have to infer types and layouts. */
    private static final Set<String> UNFORESEEN =
            Set.of("ambiguous-label", "ambiguous-layout", "does-not-fit", "open-layout-argument", "partial-struct");

    private final World world;
    private final Dice dice;

    /** The characters that the program may still take. Once it has too many, no more functions are written. */
    private int room;

    private ProgramGenerator(long seed, Scheme scheme, int room) {
        this.room = room;
        world = new World(seed, scheme);
        dice = world.dice;
    }

    /** The text of each file by its name. The importer comes first. */
    public static Map<String, String> generate(long seed, Scheme scheme) {
        SplittableRandom attempts = new SplittableRandom(seed);
        int longest = attempts.nextInt(LONG_ONE_IN) == 0 ? 4 * USUAL_LENGTH : USUAL_LENGTH;
        String name = "p" + Long.toUnsignedString(seed) + "_" + scheme.name().toLowerCase(Locale.ROOT);
        long chosen = attempts.longs()
                .filter(each -> length(new ProgramGenerator(each, Scheme.NONE, longest)
                                .files(name)
                                .values())
                        <= longest)
                .findFirst()
                .orElseThrow();
        return new ProgramGenerator(chosen, scheme, Integer.MAX_VALUE).files(name);
    }

    /** The same, with the schemes in turn. */
    public static Map<String, String> generate(long seed) {
        return generate(seed, Scheme.values()[Math.floorMod(seed, Scheme.values().length)]);
    }

    /** Whether there are errors, and a generated program may have them all. */
    public static boolean excuses(List<Diagnostic> diagnostics) {
        return Diagnostic.anyError(diagnostics)
                && diagnostics.stream()
                        .filter(Diagnostic::isError)
                        .map(Diagnostic::code)
                        .allMatch(UNFORESEEN::contains);
    }

    private static int length(Collection<String> texts) {
        return texts.stream()
                .mapToInt(text -> UNCOUNTED.matcher(text).replaceAll("").length())
                .sum();
    }

    private Map<String, String> files(String name) {
        Map<String, String> files = new LinkedHashMap<>();
        if (dice.percent(20)) {
            String library = file(true);
            room -= length(List.of(library));
            files.put(name + ".pika", "import \"" + name + "_lib.pika\";\n" + file(false));
            files.put(name + "_lib.pika", library);
        } else {
            files.put(name + ".pika", file(false));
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
        for (int i = isLibrary || imported > 0 ? 1 : dice.between(1, 2); i > 0 && length(declarations) <= room; i--) {
            if (dice.percent(75)) {
                functions.recursive(dice.percent(30) ? 2 : 1);
            } else {
                functions.plain(false);
            }
        }
        if (!isLibrary && length(declarations) <= room) {
            functions.plain(true);
        }
        declarations.add(exports(imported, functions));
        Dice order = world.layouts.dice;
        return world.library.imports()
                + String.join("\n\n", order.percent(80) ? declarations : order.shuffled(declarations)) + "\n";
    }

    private void declareTypes(List<String> declarations) {
        int imported = world.definitions.size();
        TypeWriter types = new TypeWriter(world, dice);
        if (imported == 0) {
            world.definitions.addAll(world.library.definitions());
            world.library.definitions().stream()
                    .filter(type -> type.isList() || type.kind == Definition.Kind.ABSTRACT || dice.percent(30))
                    .forEach(type -> world.types.add(world.instance(type, world::argument)));
        }
        int first = world.definitions.size();
        makeUpTypes(types, imported == 0);
        List<Definition> own = world.definitions.subList(first, world.definitions.size());
        LayoutWriter layouts = new LayoutWriter(world.layouts, world.layouts.dice);
        List<String> laid =
                layouts.declare(world.definitions.subList(imported, world.definitions.size()), own, world.types);
        own.forEach(type -> declarations.add(types.declaration(type)));
        declarations.addAll(laid);
        if (dice.percent(25)) {
            declarations.add(types.alias());
        }
        if (dice.percent(20)) {
            declarations.add(layouts.alias(world.data()));
        }
    }

    private void makeUpTypes(TypeWriter types, boolean isFirstFile) {
        if (dice.percent(22)) {
            types.enumeration();
        }
        if (dice.percent(world.likes(Taste.RECORDS) ? 70 : 30)) {
            types.flat();
        }
        boolean hasList = isFirstFile && (world.likes(Taste.LIBRARY) || dice.percent(25));
        if (hasList && !world.likes(Taste.LIBRARY)) {
            types.list();
        }
        if (dice.percent(isFirstFile && !hasList ? 100 : 30)) {
            types.group(dice.percent(15) ? 2 : 1);
        }
        if (dice.percent(15)) {
            types.flat();
        }
        if (world.likes(Taste.ARRAYS)) {
            world.types.add(Type.Data.array(world.argument()));
        }
        if (world.wants(Taste.TUPLES, 60)) {
            world.types.add(Type.Data.tuple(List.of(world.argument(), world.argument())));
        }
    }

    private String exports(int imported, FunctionWriter functions) {
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < world.functions.size(); i++) {
            Callable function = functions.closed(world.functions.get(i));
            if (isExportable(function) && (i == world.functions.size() - 1 || dice.percent(70))) {
                String name = i < imported || dice.percent(30) ? world.names.plain("entry") + " := " : "";
                lines.add("%generate " + name + function.name() + " " + world.layouts.instance(function));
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
