package org.pika.synth.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.DataDeclaration;
import org.pika.synth.ssl.Parameter;
import org.pika.synth.ssl.Predicate;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.Specification.Modifier;
import org.pika.synth.ssl.SslFile;

/** Collects the declarations of one or more texts. */
final class DeclarationParser {
    private static final Map<String, Modifier> MODIFIERS = Map.of(
            "export", Modifier.EXPORT,
            "partial", Modifier.PARTIAL,
            "bounded", Modifier.BOUNDED,
            "indirect", Modifier.INDIRECT);

    private final List<String> includes = new ArrayList<>();
    private final Set<String> constructors = new HashSet<>();
    private final Map<String, DataDeclaration> data = new LinkedHashMap<>();
    private final Map<String, Predicate> predicates = new LinkedHashMap<>();
    private final Map<String, Specification> specifications = new LinkedHashMap<>();
    private Optional<String> source = Optional.empty();
    private Tokens tokens;
    private AssertionParser assertions;

    /** Reads declarations. If {@code lastIsGoal}, a specification that ends the text needs no {@code { ?? }}. */
    void read(Tokens text, boolean lastIsGoal) {
        tokens = text;
        assertions = new AssertionParser(tokens, new TermParser(tokens, constructors));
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
                Collections.unmodifiableMap(options),
                Collections.unmodifiableMap(data),
                Collections.unmodifiableMap(predicates),
                Collections.unmodifiableMap(specifications));
    }

    private void version() {
        if (tokens.accept("ssl")) {
            Token token = tokens.peek();
            int version = tokens.count("a version");
            if (version != SslParser.VERSION) {
                throw tokens.error(
                        token,
                        "this file is in SSL version %d, and this release of Pika reads version %d"
                                .formatted(version, SslParser.VERSION));
            }
            tokens.expect(";");
        }
    }

    private void declaration(boolean lastIsGoal) {
        Token first = tokens.peek();
        if (tokens.accept("source")) {
            source = Optional.of(tokens.string());
            tokens.expect(";");
        } else if (tokens.accept("include")) {
            includes.add(tokens.string());
            tokens.expect(";");
        } else if (tokens.accept("data")) {
            data();
        } else if (tokens.accept("extern")) {
            tokens.expect("layout");
            predicate(Predicate.Kind.EXTERN_LAYOUT);
        } else if (tokens.accept("layout")) {
            predicate(Predicate.Kind.LAYOUT);
        } else if (tokens.accept("function")) {
            predicate(Predicate.Kind.FUNCTION);
        } else if (first.is("predicate") || first.is("inductive")) {
            predicate(Predicate.Kind.HEAP);
        } else if (first.is("{") || first.is("void") || isModifier(first)) {
            specification(lastIsGoal);
        } else {
            throw tokens.expected("a predicate or a specification");
        }
    }

    private static boolean isModifier(Token token) {
        return token.kind() == Token.Kind.WORD && MODIFIERS.containsKey(token.text());
    }

    private Token newName(String kind, Set<String> taken) {
        Token token = tokens.peek();
        if (taken.contains(tokens.name("the name of the " + kind))) {
            throw tokens.error(token, "there is already a " + kind + " named '" + token.text() + "'");
        }
        return token;
    }

    private void data() {
        String name = newName("data type", data.keySet()).text();
        List<DataDeclaration.Variant> variants = new ArrayList<>();
        if (tokens.accept("=")) {
            do {
                String constructor = newName("constructor", constructors).text();
                constructors.add(constructor);
                List<String> fields =
                        tokens.accept("(") ? tokens.commaSeparated(")", () -> tokens.name("a sort")) : List.of();
                variants.add(new DataDeclaration.Variant(constructor, fields));
            } while (tokens.accept("|"));
        }
        tokens.expect(";");
        data.put(name, new DataDeclaration(name, List.copyOf(variants)));
    }

    private void predicate(Predicate.Kind kind) {
        if (!tokens.accept("inductive")) {
            tokens.expect("predicate");
        }
        Token name = newName("predicate", predicates.keySet());
        tokens.expect("(");
        List<Parameter> parameters = parameters(")", new HashSet<>());
        tokens.expect("{");
        List<Clause> clauses = assertions.clauses();
        if (!tokens.accept("}")) {
            throw tokens.expected("'|' or '}'");
        }
        predicates.put(name.text(), new Predicate(kind, name.text(), parameters, clauses, name.location()));
    }

    private List<Parameter> parameters(String close, Set<String> taken) {
        return tokens.commaSeparated(close, () -> {
            boolean isResult = tokens.peek(1).isName() && tokens.peek(2).isName() && tokens.accept("result");
            String sort = tokens.name("a sort such as 'int' or 'loc'");
            String name = newName("parameter", taken).text();
            taken.add(name);
            return new Parameter(sort, name, isResult);
        });
    }

    private void specification(boolean lastIsGoal) {
        String doc = tokens.peek().doc();
        Optional<Assertion> leading = tokens.peek().is("{") ? Optional.of(assertions.assertion()) : Optional.empty();
        Set<Modifier> modifiers = EnumSet.noneOf(Modifier.class);
        while (isModifier(tokens.peek())) {
            modifiers.add(MODIFIERS.get(tokens.next().text()));
        }
        tokens.expect("void");
        Token name = newName("specification", specifications.keySet());
        tokens.expect("(");
        Set<String> taken = new HashSet<>();
        List<Parameter> parameters = parameters(")", taken);
        List<Parameter> ghosts = tokens.accept("[") ? parameters("]", taken) : List.of();
        Assertion pre = leading.orElseGet(assertions::assertion);
        Assertion post = assertions.assertion();
        boolean hasHole = tokens.peek(1).is("??") && tokens.accept("{");
        if (hasHole) {
            tokens.next();
            tokens.expect("}");
        }
        specifications.put(
                name.text(),
                new Specification(
                        name.text(),
                        Collections.unmodifiableSet(modifiers),
                        parameters,
                        ghosts,
                        pre,
                        post,
                        hasHole || (lastIsGoal && tokens.atEnd()),
                        doc,
                        name.location()));
    }
}
