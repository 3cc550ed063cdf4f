package org.pika.lang.ownership;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.pika.lang.core.Form;
import org.pika.lang.core.MemoryNote;
import org.pika.lang.core.Position;
import org.pika.lang.core.Program;
import org.pika.lang.flat.Value;

/** Collects what the editor shows of the decisions that concern this file's own functions. */
final class Journal {
    private final Program program;
    private final Set<MemoryNote> notes = new LinkedHashSet<>();
    private final Set<Translation.Usage> usages = new LinkedHashSet<>();

    Journal(Program program) {
        this.program = program;
    }

    void note(Signature within, MemoryNote.Kind kind, Position position, String reason) {
        if (isVisible(within, position)) {
            // The user has named an export, but never sees the name of another instance.
            String name = within.isExport() ? within.name() : within.origin().function();
            notes.add(new MemoryNote(kind, position, "in `" + name + "`, " + reason));
        }
    }

    void usage(Signature within, Value.Use use, Held held) {
        if (use.variable().form() instanceof Form.Laid laid && isVisible(within, use.position())) {
            Form.Mode mode = held instanceof Held.Word
                    ? Form.Mode.UNSTATED
                    : held instanceof Held.Borrowed ? Form.Mode.READONLY : Form.Mode.MUTABLE;
            usages.add(new Translation.Usage(use.position(), laid.with(mode)));
        }
    }

    private boolean isVisible(Signature within, Position position) {
        return within.role() == Signature.Role.ROUTINE && program.declares(position);
    }

    List<MemoryNote> notes() {
        return List.copyOf(notes);
    }

    List<Translation.Usage> usages() {
        return List.copyOf(usages);
    }
}
