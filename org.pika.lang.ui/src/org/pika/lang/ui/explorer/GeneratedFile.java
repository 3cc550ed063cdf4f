package org.pika.lang.ui.explorer;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.pika.lang.build.OutputKind;
import org.pika.lang.ui.ResourcePaths;
import org.pika.lang.ui.builder.PikaNature;

/** A file that was generated from one beside it. */
record GeneratedFile(IFile file, OutputKind kind, IFile source) {
    private static final List<String> SOURCE_EXTENSIONS = List.of(ResourcePaths.SOURCE_EXTENSION, "sus", "syn");

    static List<GeneratedFile> from(Object element) {
        if (!(element instanceof IFile source) || !isSource(source) || !PikaNature.isOn(source.getProject())) {
            return List.of();
        }
        return ResourcePaths.pathOf(source).stream()
                .flatMap(path -> Stream.of(OutputKind.values())
                        .map(kind -> new GeneratedFile(sibling(source, kind.fileName(path)), kind, source)))
                .filter(output -> output.file().isDerived())
                .toList();
    }

    static Optional<GeneratedFile> of(Object element) {
        if (!(element instanceof IFile file) || !file.isDerived()) {
            return Optional.empty();
        }
        return possibleSources(file)
                .flatMap(source -> from(source).stream())
                .filter(output -> output.file().equals(file))
                .findFirst();
    }

    /** Those of the same name, or else any: a certificate has the name that Coq can spell. */
    private static Stream<? extends IResource> possibleSources(IFile file) {
        String base = file.getFullPath().removeFileExtension().lastSegment();
        List<IFile> namesakes = SOURCE_EXTENSIONS.stream()
                .map(extension -> sibling(file, base + "." + extension))
                .filter(GeneratedFile::isSource)
                .toList();
        try {
            return namesakes.isEmpty() && "v".equals(file.getFileExtension())
                    ? Stream.of(file.getParent().members())
                    : namesakes.stream();
        } catch (CoreException folderGone) {
            return Stream.empty();
        }
    }

    private static boolean isSource(IFile file) {
        return SOURCE_EXTENSIONS.stream().anyMatch(each -> each.equals(file.getFileExtension()))
                && file.exists()
                && !file.isDerived();
    }

    private static IFile sibling(IFile file, String name) {
        return file.getParent().getFile(IPath.fromOSString(name));
    }
}
