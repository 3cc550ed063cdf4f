package org.pika.lang.ui;

import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.pika.lang.ide.api.Place;

/** Translates between the paths that the compiler speaks of and the workbench's resources and editors. */
public final class ResourcePaths {
    public static final String SOURCE_EXTENSION = "pika";

    private ResourcePaths() {}

    public static boolean isSource(Path file) {
        return file.toString().endsWith("." + SOURCE_EXTENSION);
    }

    public static boolean isSource(IResource resource) {
        return resource instanceof IFile && SOURCE_EXTENSION.equals(resource.getFileExtension());
    }

    /** The Pika files in a folder and below it, except in hidden folders such as {@code .git}. */
    public static List<IFile> sourcesIn(IResource folder) throws CoreException {
        List<IFile> sources = new ArrayList<>();
        folder.accept(resource -> {
            if (isSource(resource)) {
                sources.add((IFile) resource);
            }
            return !isHiddenFolder(resource);
        });
        return sources;
    }

    public static boolean isHiddenFolder(IResource resource) {
        return resource.getType() == IResource.FOLDER && resource.getName().startsWith(".");
    }

    public static Optional<Path> pathOf(IResource resource) {
        return pathOf(resource.getLocationURI());
    }

    public static Optional<Path> pathOf(IEditorInput input) {
        return input instanceof IURIEditorInput located ? pathOf(located.getURI()) : Optional.empty();
    }

    public static Optional<Path> pathOf(URI uri) {
        return Optional.ofNullable(uri)
                .filter(each -> EFS.SCHEME_FILE.equals(each.getScheme()))
                .map(Path::of);
    }

    /** The file in an open project that lies at this path, whether the workspace has seen it yet or not. */
    public static Optional<IFile> fileAt(Path path) {
        return Arrays.stream(ResourcesPlugin.getWorkspace().getRoot().findFilesForLocationURI(path.toUri()))
                .filter(file -> file.getProject().isOpen())
                .findFirst();
    }

    /** Opens the file, inside the workspace or not, and selects the place. */
    public static Optional<ITextEditor> open(IWorkbenchPage page, Place place) {
        try {
            IEditorPart part = IDE.openEditorOnFileStore(
                    page, EFS.getLocalFileSystem().getStore(place.file().toUri()));
            Optional<ITextEditor> editor = Optional.ofNullable(part).map(each -> each.getAdapter(ITextEditor.class));
            editor.ifPresent(each ->
                    each.selectAndReveal(place.span().offset(), place.span().length()));
            return editor;
        } catch (PartInitException failure) {
            PikaUi.report("Cannot open " + place.file(), failure);
            return Optional.empty();
        }
    }
}
