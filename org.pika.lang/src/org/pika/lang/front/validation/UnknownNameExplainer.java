package org.pika.lang.front.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.EcoreUtil2;
import org.pika.lang.core.Position;
import org.pika.lang.errors.NameProblem;
import org.pika.lang.errors.Problem;
import org.pika.lang.errors.SyntaxProblem;
import org.pika.lang.errors.Wording;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.scoping.LexicalScopeProvider;
import org.pika.lang.front.scoping.Namespaces;
import org.pika.lang.front.scoping.NearNames;
import org.pika.lang.front.types.LayoutChoices;
import org.pika.lang.front.types.Records;
import org.pika.lang.pika.Binding;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.Instance;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.Lower;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.lang.pika.Value;
import org.pika.lang.pika.Variable;
import org.pika.lang.source.LibraryModule;
import org.pika.synth.ssl.ScalarKind;

/** Works out what a name that stands for nothing was meant to be. */
record UnknownNameExplainer(EObject element, EReference reference, String name) {
    private static final Map<String, String> BORROWED = Map.of(
            "_", "`_` matches anything and binds nothing; give the value a name",
            "mod", "the remainder is `a % b`",
            "rem", "the remainder is `a % b`",
            "div", "the quotient is `a / b`",
            "and", "write `&&`",
            "or", "write `||`",
            "return", "a function's body is its result; there is no `return`",
            "Integer", "the type of integers is `Int`",
            "Boolean", "the type of truth values is `Bool`");

    Problem explain(boolean suggest) {
        return SyntaxProblem.MalformedNumber.ending(PikaResource.of(element).text(), Places.of(element, reference))
                .orElseGet(() -> unknown(suggest));
    }

    private Problem unknown(boolean suggest) {
        Optional<String> near = suggest ? NearNames.nearest(name, candidates()) : Optional.empty();
        String hint = hint();
        if (hint.isEmpty() && near.isEmpty() && element instanceof LayoutEquation) {
            hint = "declare it with `" + name + " : Type >-> layout[x];`";
        }
        return new NameProblem.UnknownName(Places.of(element, reference), kind(), name, near, hint);
    }

    private Class<?> target() {
        return reference.getEReferenceType().getInstanceClass();
    }

    private String kind() {
        if (target() == TypeDeclaration.class) {
            return wantsLayout() ? "layout" : "type";
        }
        return Map.of(
                        Value.class, "name",
                        Variable.class, "field or layout parameter",
                        Signature.class, "function",
                        ConstructorDeclaration.class, "constructor",
                        LayoutDeclaration.class, "layout")
                .get(target());
    }

    private boolean wantsLayout() {
        return EcoreUtil2.getContainerOfType(element, Instance.class) != null
                || EcoreUtil2.getContainerOfType(element, Lower.class) != null;
    }

    private List<String> candidates() {
        List<String> names = new ArrayList<>();
        new LexicalScopeProvider()
                .getScope(element, reference)
                .getAllElements()
                .forEach(visible -> names.add(visible.getName().toString()));
        if (target() == TypeDeclaration.class) {
            names.addAll(List.of(ScalarKind.pikaNames()));
        } else if (target() == Value.class || target() == ConstructorDeclaration.class) {
            names.addAll(List.of("true", "false", "otherwise"));
            Namespaces visible = Namespaces.of(PikaResource.of(element));
            visible.constructors().keySet().stream()
                    .filter(name::equalsIgnoreCase)
                    .forEach(names::add);
            visible.functions().keySet().stream().filter(name::equalsIgnoreCase).forEach(names::add);
        }
        return names;
    }

    private String hint() {
        return otherNamespace()
                .or(this::ownBinding)
                .or(this::label)
                .or(this::otherQualifier)
                .or(this::hiddenImport)
                .or(() -> Optional.ofNullable(BORROWED.get(name)))
                .orElse("");
    }

    private Optional<String> label() {
        return Records.visible(PikaResource.of(element)).stream()
                .filter(type -> target() == Value.class && Records.labels(type).contains(name))
                .findFirst()
                .map(type -> "`" + name + "` is a label of `" + type.getName() + "`, and no function: write `value."
                        + name + "`, or `\\value -> value." + name + "`");
    }

    private Optional<String> otherNamespace() {
        Namespaces names = Namespaces.of(PikaResource.of(element));
        TypeDeclaration type = names.types().get(name);
        if (type instanceof DataDeclaration data) {
            List<String> instead = target() == ConstructorDeclaration.class
                    ? data.getConstructors().stream()
                            .map(ConstructorDeclaration::getName)
                            .toList()
                    : LayoutChoices.of(element).names(data);
            return Optional.of("`" + name + "` is a data type"
                    + (instead.isEmpty() ? "" : "; did you mean " + Wording.list(instead, "or") + "?"));
        }
        if (type instanceof LayoutDeclaration) {
            return Optional.of(
                    "`" + name + "` is a layout; to choose it for a value, write `lower " + name + " value`");
        }
        return Optional.ofNullable(names.constructors().get(name))
                .map(constructor -> "`" + name + "` is a constructor of the type `"
                        + ((DataDeclaration) constructor.eContainer()).getName() + "`");
    }

    private Optional<String> ownBinding() {
        for (EObject parent = element; parent != null; parent = parent.eContainer()) {
            if (parent instanceof Binding binding
                    && binding.getVariable() != null
                    && name.equals(binding.getVariable().getName())) {
                return Optional.of("only a `let` with parameters is recursive, as in `let " + name + " x := ... in`");
            }
        }
        return Optional.empty();
    }

    /** The name is in scope, but with a qualifier, with another, or with none. */
    private Optional<String> otherQualifier() {
        String bare = name.substring(name.indexOf('.') + 1);
        String qualifier = name.substring(0, Math.max(0, name.indexOf('.')));
        boolean isImported = PikaResource.of(element).host().imports().stream()
                .anyMatch(direct -> direct.qualifier().orElse("").equals(qualifier));
        if (!qualifier.isEmpty() && isImported) {
            return Optional.empty();
        }
        Optional<String> written = candidates().stream()
                .filter(each -> each.endsWith("." + bare) || each.equals(bare))
                .findFirst()
                .map(each -> "write `" + each + "`");
        if (qualifier.isEmpty()) {
            return written;
        }
        return Optional.of("no import says `as " + qualifier + "`"
                + LibraryModule.named(Position.LIBRARY + "/" + qualifier.toLowerCase(Locale.ROOT))
                        .map(module -> "add `import \"" + module + "\" as " + qualifier + ";`")
                        .or(() -> written)
                        .map("; "::concat)
                        .orElse(""));
    }

    private Optional<String> hiddenImport() {
        for (PikaResource file : PikaResource.of(element).host().closure().files()) {
            Namespaces names = Namespaces.of(file);
            boolean declares = Stream.<EObject>of(
                            names.functions().get(name),
                            names.types().get(name),
                            names.constructors().get(name))
                    .anyMatch(each ->
                            target().isInstance(each) && each.eResource() == file && !Namespaces.isPrivate(each));
            if (declares) {
                return Optional.of(file.module()
                        .map(module -> "add `import \"" + module + "\";`")
                        .orElse("it is declared in `" + file.file().getFileName()
                                + "`; imports are not passed on, so import that file here too"));
            }
        }
        return Optional.empty();
    }
}
