package org.pika.lang.validation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.diagnostics.Severity;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.CheckType;
import org.eclipse.xtext.validation.IResourceValidator;
import org.eclipse.xtext.validation.Issue;
import org.pika.lang.core.Position;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.errors.ImportProblem;
import org.pika.lang.resource.ImportedFile;
import org.pika.lang.resource.PikaResource;
import org.pika.lang.stack.DeepStack;
import org.pika.lang.types.TypeComputer;

/**
 * Xtext's validator for Pika, and the one source of diagnostics for the command line and the editors. The checks run in
 * rounds, each over a file and all its imports. A round runs only if those before it found no error, so that it can rely
 * on them and one mistake gives one message.
 */
public class ComposedValidator implements IResourceValidator {
    private static final Check TYPES =
            (file, report) -> new TypeComputer().typing(file).problems().forEach(report);

    private static final List<Check> MEANING = List.of(
            new NameCheck(),
            new VariableCheck(),
            new ExpressionCheck(),
            new TypeSyntaxCheck(),
            new InstanceCheck(),
            new LayoutCheck(),
            TYPES);

    private static final List<List<Check>> ROUNDS = List.of(
            List.of(new DuplicateCheck()),
            MEANING,
            List.of(new ForeignCheck(), new ExportCheck(), new CoverageCheck()));

    /** The diagnostics of a file, after the errors of its imports. */
    public List<Diagnostic> diagnose(PikaResource root) {
        List<PikaResource> files = root.closure().files();
        List<Diagnostic> found = new ArrayList<>();
        files.forEach(file -> found.addAll(file.syntaxErrors()));
        new ImportCheck().check(root, problem -> found.add(problem.diagnostic()));
        for (List<Check> round : ROUNDS) {
            if (!Diagnostic.anyError(found)) {
                files.forEach(file -> found.addAll(run(round, file)));
            }
        }
        List<Path> order = files.stream().map(PikaResource::file).toList();
        return found.stream()
                .distinct()
                .filter(diagnostic -> diagnostic.isError() || fileOf(diagnostic).equals(root.file()))
                .sorted(Comparator.comparingInt((Diagnostic diagnostic) -> order.indexOf(fileOf(diagnostic)))
                        .thenComparingInt(diagnostic -> diagnostic.position().offset()))
                .toList();
    }

    /** The errors of a lone expression whose host has none. */
    public List<Diagnostic> diagnoseExpression(PikaResource lone) {
        List<Diagnostic> mistakes = lone.syntaxErrors();
        return mistakes.isEmpty() ? run(MEANING, lone) : mistakes;
    }

    /** Moves the errors of other files to the imports that lead there, one for each import. */
    public static List<Diagnostic> localise(PikaResource root, List<Diagnostic> diagnostics) {
        List<Diagnostic> local = new ArrayList<>();
        Set<ImportedFile> marked = new HashSet<>();
        for (Diagnostic diagnostic : diagnostics) {
            if (fileOf(diagnostic).equals(root.file())) {
                local.add(diagnostic);
            } else {
                Optional<ImportedFile> way = root.closure().importLeadingTo(fileOf(diagnostic));
                way.filter(marked::add)
                        .map(direct -> new ImportProblem.BrokenImport(direct.position(), diagnostic))
                        .ifPresent(problem -> local.add(problem.diagnostic()));
            }
        }
        return local;
    }

    /** An issue's only datum is its advice. */
    @Override
    public List<Issue> validate(Resource resource, CheckMode mode, CancelIndicator cancelled) {
        PikaResource file = (PikaResource) resource;
        return DeepStack.call(() -> localise(file, diagnose(file))).stream()
                .map(diagnostic -> issue(file, diagnostic))
                .toList();
    }

    private static List<Diagnostic> run(List<Check> checks, PikaResource file) {
        List<Diagnostic> found = new ArrayList<>();
        checks.forEach(check -> check.check(file, problem -> found.add(problem.diagnostic())));
        return found;
    }

    private static Issue issue(PikaResource file, Diagnostic diagnostic) {
        Position start = diagnostic.position();
        Position end = file.text().position(start.offset() + start.length(), 0);
        Issue.IssueImpl issue = new Issue.IssueImpl();
        issue.setSeverity(diagnostic.isError() ? Severity.ERROR : Severity.WARNING);
        issue.setType(CheckType.FAST);
        issue.setCode(diagnostic.code());
        issue.setMessage(diagnostic.message());
        issue.setData(new String[] {diagnostic.advice()});
        issue.setUriToProblem(file.getURI().appendFragment("/"));
        issue.setOffset(start.offset());
        issue.setLength(start.length());
        issue.setLineNumber(start.line());
        issue.setColumn(start.column());
        issue.setLineNumberEnd(end.line());
        issue.setColumnEnd(end.column());
        return issue;
    }

    private static Path fileOf(Diagnostic diagnostic) {
        return diagnostic.position().file();
    }
}
