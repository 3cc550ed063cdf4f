package org.pika.synth.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.DataDeclaration;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Parameter;
import org.pika.synth.ssl.Placement;
import org.pika.synth.ssl.Predicate;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Storage;

/** Collects the declarations of one or more texts. */
final class SslDeclarationParser {
    private final List<String> includes = new ArrayList<>();
    private final Map<String, List<String>> instances = new LinkedHashMap<>();
    private final Set<String> constructors = new HashSet<>();
    private final Map<String, DataDeclaration> data = new LinkedHashMap<>();
    private final Map<String, Predicate> predicates = new LinkedHashMap<>();
    private final Map<String, Specification> specifications = new LinkedHashMap<>();
    private Optional<String> source = Optional.empty();
    private Optional<String> imports = Optional.empty();
    private SslTokenStream tokens;
    private AssertionParser assertions;
    private SpecificationParser signatures;

    /** Reads declarations. If {@code lastIsGoal}, a specification that ends the text needs no {@code { ?? }}. */
    void read(SslTokenStream text, boolean lastIsGoal) {
        tokens = text;
        assertions = new AssertionParser(tokens, new TermParser(tokens, constructors));
        signatures = new SpecificationParser(tokens, assertions);
        try {
            version();
            while (!tokens.atEnd()) {
                declaration(lastIsGoal);
            }
        } catch (StackOverflowError overflow) {
            throw tokens.tooDeep();
        }
    }

    SslFile file(Map<String, String> options) {
        return new SslFile(
                source,
                List.copyOf(includes),
                imports,
                Collections.unmodifiableMap(instances),
                Collections.unmodifiableMap(options),
                Collections.unmodifiableMap(data),
                Collections.unmodifiableMap(predicates),
                Collections.unmodifiableMap(specifications));
    }

    private void version() {
        if (tokens.accept("ssl")) {
            SslToken token = tokens.peek();
            int version = tokens.count("a version");
            if (version < 1 || version > SslParser.VERSION) {
                throw tokens.error(
                        token,
                        "this file is in SSL version %d, and this release of Pika reads up to version %d"
                                .formatted(version, SslParser.VERSION));
            }
            tokens.expect(";");
        }
    }

    private void declaration(boolean lastIsGoal) {
        SslToken first = tokens.peek();
        if (tokens.accept("source")) {
            source = Optional.of(tokens.string());
            tokens.expect(";");
        } else if (tokens.accept("include")) {
            includes.add(tokens.string());
            tokens.expect(";");
        } else if (tokens.accept("imports")) {
            imports = Optional.of(tokens.string());
            tokens.expect(";");
        } else if (tokens.accept("instance")) {
            instance();
        } else if (tokens.accept("data")) {
            data();
        } else if (tokens.accept("extern")) {
            layout(Predicate.Kind.EXTERN_LAYOUT);
        } else if (tokens.accept("implicit")) {
            layout(Predicate.Kind.IMPLICIT_LAYOUT);
        } else if (first.is("layout") || storage(first).isPresent()) {
            layout(Predicate.Kind.LAYOUT);
        } else if (tokens.accept("function")) {
            predicate(Predicate.Kind.FUNCTION, Storage.CELLS);
        } else if (first.is("predicate") || first.is("inductive")) {
            predicate(Predicate.Kind.HEAP, Storage.CELLS);
        } else if (SpecificationParser.startsWith(first)) {
            Specification next = signatures.specification(specifications.keySet(), () -> lastIsGoal && tokens.atEnd());
            specifications.put(next.name(), next);
        } else {
            throw tokens.expected("a predicate or a specification");
        }
    }

    private void instance() {
        String layout = tokens.newName("instance", instances.keySet()).text();
        if (tokens.accept("as")) {
            instances.put(layout, tokens.commaSeparated(";", () -> tokens.name("a name")));
        } else {
            tokens.expect(";");
            instances.put(layout, List.of());
        }
    }

    private void data() {
        String name = tokens.newName("data type", data.keySet()).text();
        List<DataDeclaration.Variant> variants = new ArrayList<>();
        // Two types may share a constructor's name: Pika's imports hide one from the other.
        Set<String> own = new HashSet<>();
        if (tokens.accept("=")) {
            do {
                String constructor = tokens.newName("constructor", own).text();
                own.add(constructor);
                constructors.add(constructor);
                List<String> fields =
                        tokens.accept("(") ? tokens.commaSeparated(")", () -> tokens.name("a sort")) : List.of();
                variants.add(new DataDeclaration.Variant(constructor, fields, labels(fields.size())));
            } while (tokens.accept("|"));
        }
        tokens.expect(";");
        data.put(name, new DataDeclaration(name, List.copyOf(variants)));
    }

    /** As in {@code Point(int, int) {x, y}}. */
    private List<String> labels(int fields) {
        SslToken start = tokens.peek();
        List<String> labels = tokens.accept("{") ? tokens.commaSeparated("}", () -> tokens.name("a label")) : List.of();
        if (!labels.isEmpty() && labels.size() != fields) {
            throw tokens.error(start, "a constructor with labels has one for each field");
        }
        return labels;
    }

    private void layout(Predicate.Kind kind) {
        Optional<Storage> storage = storage(tokens.peek());
        storage.ifPresent(it -> tokens.expect(it.keyword()));
        tokens.expect("layout");
        predicate(kind, storage.orElse(Storage.CELLS));
    }

    private static Optional<Storage> storage(SslToken word) {
        return Arrays.stream(Storage.values())
                .filter(each -> each != Storage.CELLS && word.is(each.keyword()))
                .findFirst();
    }

    private void predicate(Predicate.Kind kind, Storage storage) {
        if (!tokens.accept("inductive")) {
            tokens.expect("predicate");
        }
        SslToken name = tokens.newName("predicate", predicates.keySet());
        tokens.expect("(");
        List<Parameter> parameters = signatures.parameters(")", new HashSet<>());
        Placement placement = kind == Predicate.Kind.HEAP || kind == Predicate.Kind.FUNCTION
                ? Placement.WORDS
                : PlacementText.read(tokens);
        tokens.expect("{");
        List<Clause> clauses = assertions.clauses();
        if (!tokens.accept("}")) {
            throw tokens.expected("'|' or '}'");
        }
        if (storage == Storage.INLINE && embeds(clauses, name.text(), new HashSet<>())) {
            throw tokens.error(name, "an inline layout cannot contain itself, unless a block lies between");
        }
        predicates.put(
                name.text(),
                new Predicate(kind, name.text(), parameters, clauses, name.location(), storage, placement));
    }

    /** Whether these clauses hold a layout, themselves or within the inline layouts that have been read. */
    private boolean embeds(List<Clause> clauses, String layout, Set<String> seen) {
        return clauses.stream()
                .flatMap(clause -> clause.body().heap().stream())
                .anyMatch(part -> part instanceof Heaplet.Instance field
                        && (field.predicate().equals(layout)
                                || seen.add(field.predicate())
                                        && Optional.ofNullable(predicates.get(field.predicate()))
                                                .filter(inner -> inner.storage() == Storage.INLINE
                                                        && embeds(inner.clauses(), layout, seen))
                                                .isPresent()));
    }
}
