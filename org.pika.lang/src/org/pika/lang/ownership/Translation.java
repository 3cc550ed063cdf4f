package org.pika.lang.ownership;

import java.util.List;
import org.pika.lang.core.Form;
import org.pika.lang.core.MemoryNote;
import org.pika.lang.core.Position;
import org.pika.lang.core.Program;
import org.pika.lang.flat.FlatProgram;
import org.pika.synth.ssl.DataDeclaration;
import org.pika.synth.ssl.Predicate;

/**
 * The declarations of a {@code .sus} file, and what ties them to the source.
 *
 * @param meaning the routines before layouts, inlining, accumulators and ownership
 * @param notes the copies, conversions and reuses in this file's own text
 * @param usages the layout and mode of each mention of a data value in this file's own text
 */
public record Translation(
        FlatProgram meaning,
        List<DataDeclaration> data,
        List<Predicate> layouts,
        List<Procedure> procedures,
        List<MemoryNote> notes,
        List<Usage> usages) {

    public Program program() {
        return meaning.source();
    }

    /** A mention of a value in one instance: read-only if it is borrowed there, and mutable if it is owned. */
    public record Usage(Position position, Form.Laid form) {}
}
