package org.pika.lang.ui.builder;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.pika.lang.core.Position;
import org.pika.lang.errors.BuildProblem;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.errors.Problem;
import org.pika.lang.errors.TranslationProblem;
import org.pika.lang.ide.api.Workspace;
import org.pika.lang.ui.ResourcePaths;

/** The rows of the Problems view. */
public final class Markers {
    /** Any problem of Pika's. */
    public static final String PROBLEM = "org.pika.lang.ui.problem";

    /** One that the editor finds too, and so does not draw again. */
    static final String SOURCE_PROBLEM = "org.pika.lang.ui.sourceProblem";

    /** One that the C compiler reported at the last run. */
    private static final String C_PROBLEM = "org.pika.lang.ui.cProblem";

    private static final Set<String> FOUND_ONLY_BY_A_BUILD = Stream.<Class<?>>concat(
                    Stream.of(TranslationProblem.SynthesisFailed.class),
                    Stream.of(BuildProblem.class.getPermittedSubclasses()))
            .map(Problem::codeOf)
            .collect(Collectors.toUnmodifiableSet());

    private static final Pattern LINE = Pattern.compile("(?m)^\\h*(.*)");

    /** A marker cannot hold much more. */
    private static final int LONGEST_MESSAGE = 10_000;

    private Markers() {}

    static void clear(IResource resource) throws CoreException {
        if (resource.isAccessible()) {
            resource.deleteMarkers(PROBLEM, true, IResource.DEPTH_INFINITE);
        }
    }

    public static void clearC(IProject project) throws CoreException {
        project.deleteMarkers(C_PROBLEM, false, IResource.DEPTH_INFINITE);
    }

    /** Underlines the whole line, since compilers count columns differently. */
    public static void addC(IFile file, int line, boolean isError, String message) throws CoreException {
        Map<String, Object> attributes = attributes(line, isError, message);
        String text = ResourcePaths.pathOf(file).flatMap(Workspace.NONE::text).orElse("");
        LINE.matcher(text).results().skip(Math.max(0, line - 1)).findFirst().ifPresent(found -> {
            attributes.put(IMarker.CHAR_START, found.start(1));
            attributes.put(IMarker.CHAR_END, found.end(1));
        });
        file.createMarker(C_PROBLEM, attributes);
    }

    /** An error of the program as a whole, such as the linker's. */
    public static void addC(IFile main, String message) throws CoreException {
        add(C_PROBLEM, main, 1, true, message);
    }

    /** Replaces a source's markers. If only its imports have errors, one marker says why it was not built. */
    static void show(IFile file, Path source, List<Diagnostic> diagnostics) throws CoreException {
        clear(file);
        List<Diagnostic> own = diagnostics.stream()
                .filter(diagnostic -> diagnostic.position().file().equals(source))
                .toList();
        for (Diagnostic diagnostic : own) {
            add(file, diagnostic);
        }
        if (Diagnostic.anyError(diagnostics) && !Diagnostic.anyError(own)) {
            Diagnostic cause =
                    diagnostics.stream().filter(Diagnostic::isError).findFirst().orElseThrow();
            add(
                    PROBLEM,
                    file,
                    1,
                    true,
                    "not built, because of " + cause.position().fileAndLine() + ": " + cause.message());
        }
    }

    static void add(String type, IFile file, int line, boolean isError, String message) throws CoreException {
        file.createMarker(type, attributes(line, isError, message));
    }

    private static void add(IFile file, Diagnostic diagnostic) throws CoreException {
        Position position = diagnostic.position();
        Map<String, Object> attributes = attributes(position.line(), diagnostic.isError(), diagnostic.message());
        if (position.length() > 0) {
            attributes.put(IMarker.CHAR_START, position.offset());
            attributes.put(IMarker.CHAR_END, position.offset() + position.length());
        }
        file.createMarker(FOUND_ONLY_BY_A_BUILD.contains(diagnostic.code()) ? PROBLEM : SOURCE_PROBLEM, attributes);
    }

    private static Map<String, Object> attributes(int line, boolean isError, String message) {
        return new HashMap<>(Map.of(
                IMarker.LINE_NUMBER,
                line,
                IMarker.SEVERITY,
                isError ? IMarker.SEVERITY_ERROR : IMarker.SEVERITY_WARNING,
                IMarker.MESSAGE,
                message.substring(0, Math.min(message.length(), LONGEST_MESSAGE))));
    }
}
