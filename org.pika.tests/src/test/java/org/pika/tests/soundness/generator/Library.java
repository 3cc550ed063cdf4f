package org.pika.tests.soundness.generator;

import com.google.common.collect.Iterables;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pika.lang.source.LibraryModule;

/** The types and functions of the library, read off its text. A function is qualified by its module. */
final class Library {
    private static final Pattern TOKEN = Pattern.compile("\\w+|->|:=|\\S");
    /** These take a literal, or seldom end. */
    private static final Set<String> UNWANTED = Set.of("trap", "until", "unfoldr");

    private static final Map<List<LibraryModule>, Library> READ = new ConcurrentHashMap<>();

    private final Map<String, Definition> definitions = new LinkedHashMap<>(Map.of("Array", Definition.ARRAY));
    private final Deque<String> tokens = new ArrayDeque<>();
    private final List<LibraryModule> modules;

    private final List<Callable> functions;

    private Library(List<LibraryModule> modules) {
        this.modules = modules;
        for (LibraryModule module : modules) {
            module.text().lines().filter(line -> line.startsWith("data ")).forEach(line -> define(module, line));
        }
        functions = readFunctions();
    }

    static Library of(List<LibraryModule> modules) {
        return READ.computeIfAbsent(modules, Library::new);
    }

    static String qualifier(LibraryModule module) {
        return module.name().charAt(0) + module.name().substring(1).toLowerCase(Locale.ROOT);
    }

    List<Definition> definitions() {
        return definitions.values().stream()
                .filter(each -> each != Definition.ARRAY)
                .toList();
    }

    /** Constructors are written without a qualifier, as brackets need. */
    String imports() {
        return modules.stream()
                .map(module -> (module.text().split("\n-- Private\n")[0].contains("\ndata ")
                                ? "import \"" + module + "\";\n"
                                : "")
                        + "import \"" + module + "\" as " + qualifier(module) + ";\n")
                .collect(Collectors.joining());
    }

    /** Those whose signatures name only the types of these modules. */
    List<Callable> functions() {
        return functions;
    }

    private List<Callable> readFunctions() {
        List<Callable> found = new ArrayList<>();
        for (LibraryModule module : modules) {
            for (String line : module.text().split("\n-- Private\n")[0].split("\n")) {
                read(line);
                String name = tokens.poll();
                if (":".equals(tokens.poll())
                        && !UNWANTED.contains(name)
                        && tokens.stream().allMatch(this::isKnown)) {
                    List<Type> all = positions();
                    found.add(Callable.of(
                                    qualifier(module) + "." + name,
                                    all.subList(0, all.size() - 1),
                                    Iterables.getLast(all),
                                    true)
                            .generalised());
                }
            }
        }
        return List.copyOf(found);
    }

    private boolean isKnown(String token) {
        return !Character.isUpperCase(token.charAt(0))
                || definitions.containsKey(token)
                || scalar(token).isPresent();
    }

    private void read(String line) {
        tokens.clear();
        TOKEN.matcher(line.replaceAll("[A-Z]\\w*\\.", ""))
                .results()
                .map(MatchResult::group)
                .forEach(tokens::add);
    }

    private void define(LibraryModule module, String line) {
        read(line.substring("data ".length()));
        boolean isPrivate = module.text().split("\n-- Private\n")[0].lines().noneMatch(line::equals);
        String name = tokens.pop();
        Map<Type, Type> renamed = new HashMap<>();
        atoms().forEach(parameter -> renamed.put(parameter, Definition.VARIABLES.get(renamed.size())));
        Definition definition = new Definition(
                isPrivate ? Definition.Kind.ABSTRACT : Definition.Kind.DECLARED,
                name,
                Definition.VARIABLES.subList(0, renamed.size()));
        if (!isPrivate || definition.name.equals(qualifier(module))) {
            definitions.put(definition.name, definition);
        }
        while (!isPrivate && !tokens.pop().equals(";")) {
            definition.constructors.add(new Constructor(tokens.pop(), Type.at(atoms(), renamed)));
        }
    }

    private List<Type> positions() {
        List<Type> positions = new ArrayList<>();
        do {
            Definition applied = definitions.get(tokens.peek());
            Type atom = atom();
            positions.add(applied == null ? atom : new Type.Data(applied, atoms()));
        } while (skips("->"));
        return positions;
    }

    private List<Type> atoms() {
        List<Type> atoms = new ArrayList<>();
        while (tokens.peek().matches("\\w+|\\(")) {
            atoms.add(atom());
        }
        return atoms;
    }

    private Type atom() {
        String token = tokens.pop();
        if (!token.equals("(")) {
            return definitions.containsKey(token)
                    ? new Type.Data(definitions.get(token), List.of())
                    : scalar(token).orElse(new Type.Variable(token));
        }
        List<Type> parts = new ArrayList<>();
        do {
            List<Type> all = positions();
            parts.add(
                    all.size() == 1
                            ? all.get(0)
                            : new Type.Arrow(all.subList(0, all.size() - 1), Iterables.getLast(all)));
        } while (tokens.pop().equals(","));
        return parts.size() == 1 ? parts.get(0) : Type.Data.tuple(parts);
    }

    private static Optional<Type> scalar(String name) {
        return Stream.<Type>of(Type.Scalar.values())
                .filter(each -> each.text().equals(name))
                .findFirst();
    }

    private boolean skips(String token) {
        return token.equals(tokens.peek()) && tokens.pop() != null;
    }
}
