package org.pika.lang.front;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Program;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.front.lowering.ProgramLowering;
import org.pika.lang.front.lowering.TypeInstances;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.validation.ComposedPikaValidator;
import org.pika.lang.front.validation.LayoutCheck;
import org.pika.lang.pika.Model;
import org.pika.lang.stack.DeepStack;

/**
 * A file that has been parsed and checked, with or without errors. Like any EMF model, it is for one thread at a time.
 *
 * @param diagnostics its own, and the errors of its imports at their own positions
 */
public record CheckedFile(PikaResource resource, List<Diagnostic> diagnostics) {
    /** The syntax tree. Where the text is broken, children may be null and references unresolved. */
    public Model model() {
        return resource.model();
    }

    /** The diagnostics for this file's editor: an error in another file stands at the import that leads there. */
    public List<Diagnostic> localDiagnostics() {
        return ComposedPikaValidator.localise(resource, diagnostics);
    }

    /** Lowers the file, unless it has an error. */
    public Optional<Program> program() {
        return Diagnostic.anyError(diagnostics)
                ? Optional.empty()
                : Optional.of(DeepStack.call(() -> new ProgramLowering(resource).program()));
    }

    /** The layouts of the file and its imports, implicit ones too, that are right in themselves, whatever else is wrong. */
    public Map<String, Layout> layouts() {
        return TypeInstances.layoutsOf(resource, LayoutCheck::isSound);
    }
}
