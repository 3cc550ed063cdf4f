package org.pika.lang.front.validation;

import java.util.Optional;
import org.pika.lang.core.Position;
import org.pika.lang.errors.ImportProblem;
import org.pika.lang.errors.Problem;
import org.pika.lang.front.resource.ImportClosure;
import org.pika.lang.front.resource.PikaResource;

/** Places a clash between two declarations, so that it is reported once: in the first file that reaches both. */
final class ImportClashes {
    private ImportClashes() {}

    /** The problem itself if it stands in this file; a problem at an import if two imports bring the clash. */
    static Optional<Problem> place(PikaResource file, String what, Position first, Problem second) {
        if (second.position().file().equals(file.file())) {
            return Optional.of(second);
        }
        ImportClosure closure = file.closure();
        if (closure.importLeadingTo(first.file(), second.position().file()).isPresent()) {
            return Optional.empty();
        }
        return betweenImports(file, what, first, second.position());
    }

    static Optional<Problem> betweenImports(PikaResource file, String what, Position first, Position second) {
        return file.closure()
                .importLeadingTo(second.file())
                .map(direct -> new ImportProblem.ImportClash(direct.position(), what, first, second));
    }
}
