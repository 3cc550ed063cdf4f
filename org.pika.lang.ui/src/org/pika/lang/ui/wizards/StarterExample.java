package org.pika.lang.ui.wizards;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.FileLocator;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.Platform;
import org.pika.lang.ui.PikaUi;

/**
 * A working Pika file, and a C program that calls it.
 *
 * @param name the Pika file's name without its extension
 * @param main the C file's name
 */
public record StarterExample(String name, String main) {
    public static final StarterExample OF_A_PROJECT = new StarterExample("lists", "main.c");

    /** Writes both files, except one that exists already, and gives the Pika file. */
    public IFile createIn(IContainer folder) throws CoreException {
        create(folder, main, "main.c");
        return create(folder, name + ".pika", "example.pika");
    }

    private IFile create(IContainer folder, String fileName, String template) throws CoreException {
        IFile file = folder.getFile(IPath.fromOSString(fileName));
        file.refreshLocal(IResource.DEPTH_ZERO, null);
        if (!file.exists()) {
            String text = read(template).replace("${name}", name).replace("${main}", main);
            file.create(text.getBytes(StandardCharsets.UTF_8), IResource.NONE, null);
        }
        return file;
    }

    private static String read(String template) throws CoreException {
        IPath path = IPath.fromPortableString("templates/" + template);
        try (InputStream bytes = FileLocator.openStream(Platform.getBundle(PikaUi.ID), path, false)) {
            return new String(bytes.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new CoreException(PikaUi.error("The template " + template + " is missing", failure));
        }
    }
}
