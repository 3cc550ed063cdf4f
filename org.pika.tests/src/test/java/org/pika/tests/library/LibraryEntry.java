package org.pika.tests.library;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pika.lang.front.CheckedFile;
import org.pika.lang.front.Frontend;
import org.pika.lang.front.resource.DocComments;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.scoping.Namespaces;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.Declaration;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.lang.source.LibraryModule;
import org.pika.lang.source.Sources;
import org.pika.tests.support.Project;

/** A type or a function that a module gives its users. */
record LibraryEntry(Declaration declaration) {
    private static final Map<LibraryModule, CheckedFile> CHECKED = new EnumMap<>(LibraryModule.class);

    static Path sourceOf(LibraryModule module) {
        return Project.root().resolve("org.pika.lang/src/org/pika/lang/source").resolve(module.file());
    }

    /** A module as a file of its own, which unlike an import is checked. */
    static synchronized CheckedFile checked(LibraryModule module) {
        return CHECKED.computeIfAbsent(module, key -> new Frontend().open(sourceOf(key), Sources.disk()));
    }

    /** The types, and then the functions. */
    static List<LibraryEntry> of(LibraryModule module) {
        return Stream.of(TypeDeclaration.class, Signature.class)
                .flatMap(kind -> checked(module).resource().index().all(kind).stream())
                .filter(declaration -> !Namespaces.isPrivate(declaration))
                .map(LibraryEntry::new)
                .toList();
    }

    /** As it is written, but without private constructors. */
    String text() {
        boolean isAbstract = declaration instanceof DataDeclaration data
                && Namespaces.isPrivate(data.getConstructors().get(0));
        return Places.text(declaration).replaceFirst(isAbstract ? " :=.*" : ";$", "");
    }

    String doc() {
        return DocComments.of(declaration).replace('\n', ' ');
    }
}
