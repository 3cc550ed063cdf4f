package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.string;
import static org.pika.lang.output.certificate.Gallina.strings;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.DataType;
import org.pika.lang.core.Export;
import org.pika.lang.core.Form;
import org.pika.lang.core.Function;
import org.pika.lang.core.Phrasing;
import org.pika.lang.core.Program;
import org.pika.lang.core.Type;
import org.pika.lang.middle.flat.Foreign;
import org.pika.synth.ssl.Width;

/** The declarations of the source in a certificate. A generic function has one text, of which Coq makes the instances. */
final class SourceTexts {
    final List<CoqDefinition> families = new ArrayList<>();
    final List<CoqDefinition> texts = new ArrayList<>();

    /** The entries of the table of functions. */
    final List<String> entries = new ArrayList<>();

    /** The types whose items {@code update} takes out of their array. */
    final Set<String> moved = new LinkedHashSet<>();

    private final CoqSourceWriter.Context context;
    private final CoqIdentifiers identifiers;
    private final SourceHints hints;
    private final Map<String, String> familyNames = new HashMap<>();
    private final Map<String, CoqDeclaration> written = new HashMap<>();
    private final Set<String> wrappers = new HashSet<>();

    SourceTexts(Program program, FlatParts parts, SourceHints hints, CoqIdentifiers identifiers) {
        context = new CoqSourceWriter.Context(program, parts, this::family);
        this.hints = hints;
        this.identifiers = identifiers;
    }

    /** What one instance of a function of the source gives on its own. */
    CoqDeclaration of(Function function) {
        return written.computeIfAbsent(function.name(), name -> CoqSourceWriter.write(context, function, Set.of()));
    }

    private String family(Type.Data type) {
        return familyNames.computeIfAbsent(TypeSpelling.family(type.family()), name -> {
            DataType data = context.program().types().get(type.name());
            TypeSpelling fields = new TypeSpelling(
                    variable -> "(VARIABLE " + data.parameters().indexOf(variable) + ")");
            String term = Gallina.list(
                    data.constructors(),
                    each -> "(" + string(each.name()) + ", "
                            + Gallina.list(data.writtenFields().get(each.index()), fields::of) + ")");
            CoqDefinition family = new CoqDefinition(name, identifiers.claim(name + "_type"), "", term);
            families.add(family);
            return family.identifier();
        });
    }

    /** Declares functions that are not supplied in C. */
    void declare(Collection<Function> functions) {
        Map<List<Object>, List<Function>> instances = new LinkedHashMap<>();
        for (Function function : functions) {
            if (function.generic().phrasing() instanceof Phrasing.Derived derived) {
                declare(derived);
            } else {
                // A variable that stands for a function adds parameters, and so changes the text.
                List<Integer> arities = function.generic().arguments().values().stream()
                        .map(type -> type.positions().size())
                        .toList();
                instances
                        .computeIfAbsent(List.of(stem(function), arities), key -> new ArrayList<>())
                        .add(function);
            }
        }
        instances.values().forEach(this::declareAlike);
    }

    private static String stem(Function function) {
        return ((Phrasing.Declared) function.generic().phrasing()).function();
    }

    private void declare(Phrasing.Derived derived) {
        if (!derived.type().isArray()) {
            family(derived.type());
        }
        entries.add(
                derived.comparer().name().toLowerCase(Locale.ROOT) + "_of families " + TypeSpelling.of(derived.type()));
    }

    private void declareAlike(List<Function> instances) {
        Function first = instances.get(0);
        Set<Integer> branches = new TreeSet<>();
        instances.forEach(each -> branches.addAll(of(each).branches.keySet()));
        String term = (branches.equals(of(first).branches.keySet())
                        ? of(first)
                        : CoqSourceWriter.write(context, first, branches))
                .term;
        Set<String> variables = first.generic().arguments().keySet();
        String binders = variables.stream()
                .map(TypeSpelling.IN_FUNCTIONS.variables())
                .collect(Collectors.joining(" ", "fun (self : string) (", " : type) => "));
        String identifier =
                addText(stem(first), first.position().fileAndLine(), variables.isEmpty() ? term : binders + term);
        for (Function instance : instances) {
            entries.add(
                    variables.isEmpty()
                            ? "(" + string(stem(first)) + ", " + identifier + ")"
                            : "made " + string(stem(first)) + " "
                                    + Gallina.list(
                                            instance.generic().arguments().values(), TypeSpelling::of) + " "
                                    + identifier);
            hints.add(SourceSpelling.name(instance), of(instance), branches);
            of(instance).moved.forEach(item -> moved.add(TypeSpelling.of(item)));
            of(instance).constructors.forEach(this::declareBuilder);
            if (SourceSpelling.hasCaller(instance)) {
                String name = SourceSpelling.name(instance);
                declareCaller(
                        name,
                        "(Global " + string(name) + ")",
                        new Form.Arrow(instance.parameters(), instance.result()));
            }
        }
    }

    private String addText(String name, String place, String term) {
        CoqDefinition text = new CoqDefinition(name, identifiers.claim(name + "_text"), Gallina.inComment(place), term);
        texts.add(text);
        return text.identifier();
    }

    private void declareBuilder(Constructor constructor) {
        List<Width> widths = IntStream.range(0, constructor.fields().size())
                .mapToObj(constructor::width)
                .toList();
        declareWrapper(
                SourceSpelling.builder(constructor),
                widths.size(),
                constructor.type(),
                "(NEW " + string(constructor.name()) + " " + tested(widths) + ")",
                List.of());
    }

    void declareSupplied(Foreign function) {
        Form.Arrow forms = function.forms();
        declareResult(
                function.name(), "(Outside " + string(function.name()) + " " + tested(widths(forms)) + ")", forms);
    }

    private void declareCaller(String name, String callee, Form.Arrow forms) {
        declareResult(
                name,
                forms.parameters().isEmpty() ? callee : "(Apply " + callee + " " + tested(widths(forms)) + ")",
                forms);
    }

    private void declareResult(String name, String call, Form.Arrow forms) {
        declareWrapper(
                SourceSpelling.caller(name),
                forms.parameters().size(),
                forms.result().type(),
                SourceSpelling.within("known_narrow", forms.result().width(), call),
                List.of());
    }

    /** An export whose C types are wider than its function's parameters. */
    void declareGate(String name, Export export, String callee) {
        List<String> names = SourceSpelling.numbered(0, export.parameters().size());
        declareWrapper(
                name,
                names.size(),
                export.result().type(),
                "(Apply (Global " + string(SourceSpelling.caller(callee)) + ") " + strings(names) + ")",
                export.parameters());
    }

    private static List<Width> widths(Form.Arrow forms) {
        return forms.parameters().stream().map(Form::width).toList();
    }

    private static String tested(List<Width> widths) {
        Iterator<Width> each = widths.iterator();
        return Gallina.list(
                SourceSpelling.numbered(0, widths.size()),
                name -> SourceSpelling.within("Narrow", each.next(), string(name)));
    }

    /** A function that only tests widths, and hands its arguments on. {@code known} are forms that these are known to have. */
    private void declareWrapper(String name, int parameters, Type result, String body, List<Form> known) {
        if (wrappers.add(name)) {
            String term = "Declare " + strings(SourceSpelling.numbered(0, parameters)) + " " + TypeSpelling.sort(result)
                    + " " + body;
            entries.add("(" + string(name) + ", " + addText(name, "", SourceSpelling.withTestedParameters(known, term))
                    + ")");
            hints.unfold(name);
        }
    }
}
