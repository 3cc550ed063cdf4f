package org.pika.lang.front;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Position;
import org.pika.lang.core.Program;
import org.pika.lang.errors.BuildProblem;
import org.pika.lang.errors.CompileException;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.errors.ImportProblem;
import org.pika.lang.front.lowering.ProgramLowering;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.SourceSet;
import org.pika.lang.front.scoping.EagerLinker;
import org.pika.lang.front.scoping.LexicalScopeProvider;
import org.pika.lang.front.validation.ComposedPikaValidator;
import org.pika.lang.source.FilePaths;
import org.pika.lang.source.LibraryExcerpt;
import org.pika.lang.source.Sources;
import org.pika.lang.stack.DeepStack;

/** Reads, checks and lowers a source file with all that it imports. */
public final class Frontend {
    /** The file that positions in a lone expression name. */
    public static final Path EXPRESSION = Path.of("expression");

    private static final ComposedPikaValidator VALIDATOR = new ComposedPikaValidator();

    /** The file's diagnostics with the errors of its imports, and the program if none is an error. */
    public record Result(List<Diagnostic> diagnostics, Optional<Program> program) {}

    /** A program and an expression in its scope, both present if no diagnostic is an error. */
    public record ExpressionResult(
            List<Diagnostic> diagnostics, Optional<Program> program, Optional<Expr> expression) {}

    private interface Opener {
        PikaResource open(SourceSet files, Path file) throws IOException;
    }

    /** An empty set, which parses and links what it opens. */
    public static SourceSet sourceSet(Sources sources) {
        SourceSet files = new SourceSet(new EagerLinker(new LexicalScopeProvider()));
        files.readFrom(sources);
        return files;
    }

    /** Loads a file. Positions name absolute, normalised paths. */
    public Result load(Path file, Sources sources) {
        return DeepStack.call(() -> {
            CheckedFile checked = openToCompile(file, sources, "");
            try {
                return new Result(checked.diagnostics(), checked.program());
            } catch (CompileException tooManyInstances) {
                return new Result(tooManyInstances.diagnostics(), Optional.empty());
            }
        });
    }

    /** Reads and checks a file, and keeps its model. A file that cannot be read is an empty one with an error. */
    public CheckedFile open(Path file, Sources sources) {
        return check(file, sources, (files, path) -> files.open(path));
    }

    /**
     * Checks texts from which some equations were taken out. Of the library, it reads all signatures, and the equations
     * that the texts can use.
     *
     * @param omitted whether a file had equations for a function, which is then not taken for one supplied in C
     */
    public CheckedFile openAbridged(Path file, Sources sources, BiPredicate<Path, String> omitted) {
        return check(file, sources, (files, path) -> {
            files.assumeEquations(omitted);
            return files.openSparingly(path, "", LibraryExcerpt.withAllSignatures());
        });
    }

    private static CheckedFile check(Path file, Sources sources, Opener opener) {
        return DeepStack.call(() -> {
            Path path = FilePaths.absolute(file);
            SourceSet files = sourceSet(sources);
            try {
                PikaResource resource = opener.open(files, path);
                return new CheckedFile(resource, VALIDATOR.diagnose(resource));
            } catch (IOException unreadable) {
                ImportProblem problem = new ImportProblem.UnreadableSource(
                        new Position(path, 0, 0, 1, 1),
                        String.valueOf(path.getFileName()),
                        BuildProblem.reason(unreadable),
                        "");
                return new CheckedFile(files.parse(path, ""), List.of(problem.diagnostic()));
            }
        });
    }

    /** Loads a file, and an expression that sees what the file sees. */
    public ExpressionResult loadExpression(Path file, Sources sources, String expression) {
        return DeepStack.call(() -> {
            CheckedFile checked = openToCompile(file, sources, expression);
            ExpressionResult result = lower(checked, expression);
            return result.program().isEmpty() && !Diagnostic.anyError(checked.diagnostics()) && usesLibrary(checked)
                    ? lower(open(file, sources), expression)
                    : result;
        });
    }

    private static ExpressionResult lower(CheckedFile checked, String expression) {
        List<Diagnostic> diagnostics = new ArrayList<>(checked.diagnostics());
        if (!Diagnostic.anyError(diagnostics)) {
            PikaResource lone = checked.resource().files().parseExpression(EXPRESSION, expression, checked.resource());
            diagnostics.addAll(VALIDATOR.diagnoseExpression(lone));
            if (!Diagnostic.anyError(diagnostics)) {
                try {
                    ProgramLowering lowering = new ProgramLowering(checked.resource());
                    // The expression comes first, since it may ask for instances.
                    Expr lowered = lowering.expression(lone);
                    return new ExpressionResult(diagnostics, Optional.of(lowering.program()), Optional.of(lowered));
                } catch (CompileException tooManyInstances) {
                    diagnostics.addAll(tooManyInstances.diagnostics());
                }
            }
        }
        return new ExpressionResult(diagnostics, Optional.empty(), Optional.empty());
    }

    /** Only to explain an error does the compiler read the whole library, for the name that may have been meant. */
    private CheckedFile openToCompile(Path file, Sources sources, String expression) {
        CheckedFile checked =
                check(file, sources, (files, path) -> files.openSparingly(path, expression, new LibraryExcerpt()));
        return Diagnostic.anyError(checked.diagnostics()) && usesLibrary(checked) ? open(file, sources) : checked;
    }

    private static boolean usesLibrary(CheckedFile checked) {
        return checked.resource().closure().files().stream().anyMatch(PikaResource::isBundled);
    }
}
