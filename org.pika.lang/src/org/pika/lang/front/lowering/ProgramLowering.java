package org.pika.lang.front.lowering;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pika.lang.core.DataType;
import org.pika.lang.core.Expectation;
import org.pika.lang.core.Export;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Form;
import org.pika.lang.core.Function;
import org.pika.lang.core.GenericType;
import org.pika.lang.core.Position;
import org.pika.lang.core.Program;
import org.pika.lang.core.Type;
import org.pika.lang.front.boundary.ExportedFunction;
import org.pika.lang.front.boundary.ForeignUse;
import org.pika.lang.front.resource.DocComments;
import org.pika.lang.front.resource.FileIndex;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Primitive;
import org.pika.lang.front.scoping.Namespaces;
import org.pika.lang.front.types.CoreForms;
import org.pika.lang.front.types.Generics;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.front.types.TypeComputer;
import org.pika.lang.front.types.WrittenType;
import org.pika.lang.pika.Expression;
import org.pika.lang.pika.GenerateDirective;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TestDirective;

/** Lowers a file that has no errors, with all that it imports. */
public final class ProgramLowering {
    private final PikaResource root;
    private final CoreNames names;
    private final CoreForms forms;
    private final TypeInstances types;
    private final FunctionInstances instances;
    private final Comparisons comparisons;

    public ProgramLowering(PikaResource root) {
        this.root = root;
        names = new CoreNames(root);
        types = new TypeInstances(root, names);
        forms = types.forms();
        instances = new FunctionInstances(names.ofFunctions());
        comparisons = new Comparisons(types, instances);
    }

    public Program program() {
        List<PikaResource> files = root.closure().files();
        Map<Path, Set<String>> visibleLayouts = new LinkedHashMap<>();
        for (PikaResource file : files) {
            visibleLayouts.put(
                    file.file(), ordered(Namespaces.of(file).layouts().stream().map(LayoutDeclaration::getName)));
        }
        List<Export> exports =
                ExportedFunction.of(root, forms).stream().map(this::export).toList();
        List<Expectation> tests =
                root.index().all(TestDirective.class).stream().map(this::test).toList();
        Set<String> importedCNames = ordered(files.stream()
                .filter(file -> file != root)
                .flatMap(file -> ExportedFunction.of(file, forms).stream())
                .map(ExportedFunction::cName));
        List<Function> functions = new ArrayList<>(functions().toList());
        functions.addAll(instances.make());
        Map<String, DataType> all = byName(types.all().stream(), DataType::name);
        LayoutInstances layouts = types.layouts();
        return new Program(
                root.file(),
                Namespaces.visibleFiles(root).stream()
                        .filter(file -> file != root)
                        .map(PikaResource::file)
                        .toList(),
                all,
                layouts.families(all.values()),
                layouts.all(),
                layouts.typeNames(),
                byName(functions.stream(), Function::name),
                Collections.unmodifiableMap(visibleLayouts),
                exports,
                importedCNames,
                tests);
    }

    /** A lone expression in the file's scope. Only a later {@link #program} has the instances that it needs. */
    public Expr expression(PikaResource lone) {
        return expressionsOf(lone, forms).lower((Expression) lone.getContents().get(0));
    }

    TypeInstances types() {
        return types;
    }

    Comparisons comparisons() {
        return comparisons;
    }

    /** The name that all instances of a function share. */
    String name(Signature function) {
        return names.of(function);
    }

    /** The name of a function with these types for its variables, which a use at {@code position} needs. */
    String instance(Signature function, List<Type> arguments, Position position) {
        return arguments.isEmpty()
                ? names.of(function)
                : instances.request(
                        function, names.of(function), arguments, position, name -> defined(function, name, arguments));
    }

    /** Those without type variables. */
    private Stream<Function> functions() {
        Map<String, ForeignUse> foreign = ForeignUse.settled(root, forms);
        Stream<Function> declared = root.closure().all(Signature.class).stream()
                .filter(signature -> !Generics.isGeneric(signature)
                        && Primitive.of(signature).isEmpty())
                .map(signature -> ForeignUse.isForeign(signature)
                        ? foreign(foreign.get(signature.getName()))
                        : defined(signature, names.of(signature), List.of()));
        return Stream.concat(declared, foreign.values().stream().map(ProgramLowering::foreign));
    }

    private static Function foreign(ForeignUse use) {
        return new Function(
                use.name(),
                use.prototype().parameters(),
                use.prototype().result(),
                List.of(),
                use.signature().map(ProgramLowering::doc).orElse(""),
                use.declaration());
    }

    private Function defined(Signature signature, String name, List<Type> arguments) {
        CoreForms inside = forms.at(Generics.zip(Generics.parameters(signature), arguments));
        ExpressionLowering expressions = expressionsOf(PikaResource.of(signature), inside);
        List<Form> positions = inside.forms(WrittenType.of(signature.getType()), Form.Mode.UNSTATED).stream()
                .map(ProgramLowering::byValue)
                .toList();
        return new Function(
                name,
                positions.subList(0, positions.size() - 1),
                positions.get(positions.size() - 1),
                FileIndex.equationsOf(signature).stream()
                        .map(new BindingLowering(expressions)::equation)
                        .toList(),
                doc(signature),
                Places.ofName(signature),
                new Function.Generic(
                        signature.getName(),
                        written(signature, positions),
                        inside.arguments(),
                        expressions.notes().of(names.of(signature))));
    }

    /** Where the result is a variable that stands for a function, the signature did not write that one's positions. */
    private List<GenericType> written(Signature signature, List<Form> positions) {
        List<SourceType> declared = SourceType.of(signature.getType()).positions();
        int kept = declared.size() == positions.size() ? declared.size() : declared.size() - 1;
        return Stream.concat(
                        declared.stream().limit(kept).map(forms::generic),
                        positions.stream().skip(kept).map(form -> new GenericType.Fixed(form.type())))
                .toList();
    }

    /** {@code Ptr T} in a signature is {@code T}. */
    private static Form byValue(Form form) {
        if (form instanceof Form.Arrow arrow) {
            return new Form.Arrow(
                    arrow.parameters().stream().map(ProgramLowering::byValue).toList(), byValue(arrow.result()));
        }
        return form instanceof Form.ByAddress ? new Form.Plain(form.type()) : form;
    }

    /** A legacy code page cannot be told from its bytes, and must not change the output: so only ASCII goes on. */
    private static String doc(Signature signature) {
        String doc = DocComments.of(signature);
        return doc.chars().allMatch(character -> character == '\n' || character >= ' ' && character <= '~') ? doc : "";
    }

    private Export export(ExportedFunction export) {
        GenerateDirective directive = export.directive();
        List<SourceType> arguments = directive.getInstance() == null
                ? List.of()
                : Generics.argumentsFor(directive.getFunction(), SourceType.of(directive.getInstance()))
                        .orElseThrow();
        return new Export(
                export.cName(),
                instance(directive.getFunction(), forms.types(arguments), Places.of(directive)),
                export.prototype().parameters(),
                export.prototype().result(),
                Places.of(directive));
    }

    private Expectation test(TestDirective test) {
        ExpressionLowering expressions = expressionsOf(root, forms);
        return new Expectation(
                expressions.lower(test.getActual()), expressions.lower(test.getExpected()), Places.of(test));
    }

    private ExpressionLowering expressionsOf(PikaResource file, CoreForms within) {
        return new ExpressionLowering(this, new TypeComputer().typing(file), within);
    }

    private static <T> Map<String, T> byName(Stream<T> values, java.util.function.Function<T, String> name) {
        Map<String, T> named = new LinkedHashMap<>();
        values.forEachOrdered(value -> named.putIfAbsent(name.apply(value), value));
        return Collections.unmodifiableMap(named);
    }

    private static Set<String> ordered(Stream<String> values) {
        Set<String> set = values.collect(Collectors.toCollection(LinkedHashSet::new));
        return Collections.unmodifiableSet(set);
    }
}
