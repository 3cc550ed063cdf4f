package org.pika.lang.front.validation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.validation.AbstractDeclarativeValidator;
import org.eclipse.xtext.validation.Check;
import org.eclipse.xtext.validation.ComposedChecks;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.errors.ImportProblem;
import org.pika.lang.errors.Problem;
import org.pika.lang.front.resource.ImportedFile;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.front.types.TypeComputer;
import org.pika.lang.front.types.VariableFlows;
import org.pika.lang.pika.Declaration;
import org.pika.lang.pika.Model;

/**
 * The one source of diagnostics for the command line, the editors and Xtext's own tools. Every check runs on every file,
 * whatever the others find; {@link Damage} tells them what a mistake has left uncertain.
 */
@ComposedChecks(
        validators = {
            ImportCheck.class,
            DuplicateCheck.class,
            NameCheck.class,
            VariableCheck.class,
            ExpressionCheck.class,
            TypeSyntaxCheck.class,
            GenericCheck.class,
            RecordCheck.class,
            InstanceCheck.class,
            LayoutCheck.class,
            ForeignCheck.class,
            ExportCheck.class,
            CoverageCheck.class
        })
public class ComposedPikaValidator extends ComposedCheck {
    @Check
    void syntax(Model model) {
        file().syntaxErrors().forEach(this::report);
    }

    @Check
    void types(Declaration declaration) {
        typing().problemsIn(declaration).forEach(this::report);
    }

    /** The compiler shows these errors where they are. Xtext's tools look at one file, so they get them at its imports. */
    @Check
    void importedFiles(Model model) {
        if (compilation().isEmpty()) {
            PikaResource root = file();
            List<PikaResource> others =
                    root.closure().files().stream().filter(file -> file != root).toList();
            // A validator keeps the state of its current element by thread.
            localise(root, new ComposedPikaValidator().diagnose(root, others)).forEach(this::report);
        }
    }

    /** The diagnostics of a file, after the errors of its imports. */
    public List<Diagnostic> diagnose(PikaResource root) {
        return diagnose(root, root.closure().files());
    }

    /** The errors of a lone expression whose host has none. */
    public List<Diagnostic> diagnoseExpression(PikaResource lone) {
        if (!lone.syntaxErrors().isEmpty()) {
            return lone.syntaxErrors();
        }
        Stream<Problem> types =
                new TypeComputer().typing(lone).problemsIn(lone.getContents().get(0)).stream();
        types = Stream.concat(types, VariableFlows.of(lone).problems().stream());
        return Stream.concat(
                        diagnose(lone, List.of(lone)).stream().filter(Diagnostic::isError),
                        types.map(Problem::diagnostic))
                .toList();
    }

    /** Moves the errors of other files to the imports that lead there, one for each import. */
    public static List<Diagnostic> localise(PikaResource root, List<Diagnostic> diagnostics) {
        List<Diagnostic> local = new ArrayList<>();
        Set<ImportedFile> marked = new HashSet<>();
        for (Diagnostic diagnostic : diagnostics) {
            Path file = diagnostic.position().file();
            if (file.equals(root.file())) {
                local.add(diagnostic);
            } else {
                root.closure()
                        .importLeadingTo(file)
                        .filter(marked::add)
                        .ifPresent(direct ->
                                local.add(new ImportProblem.BrokenImport(direct.position(), diagnostic).diagnostic()));
            }
        }
        return local;
    }

    private List<Diagnostic> diagnose(PikaResource root, List<PikaResource> files) {
        List<Diagnostic> all = new ArrayList<>();
        for (PikaResource file : files) {
            if (file.isBundled()) {
                continue;
            }

            Compilation compilation = new Compilation(root, new ArrayList<>());
            Map<Object, Object> context = new HashMap<>(Map.of(Compilation.class, compilation));
            file.index().all(EObject.class).forEach(element -> validate(element, null, context));
            compilation.found().stream()
                    .filter(diagnostic -> diagnostic.isError() || file == root)
                    .sorted(Comparator.comparingInt((Diagnostic diagnostic) ->
                                    diagnostic.position().offset())
                            .thenComparing(Diagnostic::code))
                    .forEach(all::add);
        }
        return List.copyOf(all);
    }

    @Override
    protected boolean isResponsible(Map<Object, Object> context, EObject element) {
        return element.eResource() instanceof PikaResource file
                && file.getParseResult() != null
                && !Damage.isBroken(element);
    }

    /** The compiler has no injector, and the checks need none. */
    @Override
    protected AbstractDeclarativeValidator newInstance(Class<? extends AbstractDeclarativeValidator> check) {
        try {
            return check.getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
