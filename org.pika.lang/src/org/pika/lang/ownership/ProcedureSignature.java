package org.pika.lang.ownership;

import java.util.List;
import java.util.Optional;
import org.pika.lang.core.Form;
import org.pika.lang.middle.flat.Origin;
import org.pika.synth.ssl.ArrayPrimitive;
import org.pika.synth.ssl.Shape;

/**
 * How a procedure is called.
 *
 * @param name its name in SSL and in C
 * @param relation the name of the fact that a call establishes
 * @param forms its parameters, each layout with its mode, and its result; a free or a relink has only the root
 * @param spares the blocks that it is handed for reuse
 * @param origin for a procedure of a layout, the layout stands in for the function
 */
public record ProcedureSignature(
        Role role,
        String name,
        String relation,
        boolean isExport,
        Form.Arrow forms,
        List<Shape> spares,
        Origin origin,
        Optional<ArrayPrimitive> primitive) {

    public ProcedureSignature(
            Role role,
            String name,
            String relation,
            boolean isExport,
            Form.Arrow forms,
            List<Shape> spares,
            Origin origin) {
        this(role, name, relation, isExport, forms, spares, origin, Optional.empty());
    }

    /** What a procedure is for. */
    public enum Role {
        /** It computes a routine of the program. */
        ROUTINE,
        /** It calls another procedure on behalf of C, whose calling convention differs. */
        WRAPPER,
        /** It builds one constructor for C. */
        CONSTRUCTOR,
        COPY,
        CONVERSION,
        FREE,
        /** It gives a value other layout parameters, in place. */
        RELINK,
        /** It is supplied in C, by name or through a pointer, or is a primitive that the source calls. */
        FOREIGN
    }

    /** Whether the caller chooses the further layout parameters of the result. For C they are null. */
    public boolean takesLinks() {
        return !isExport && role != Role.FOREIGN;
    }

    public static boolean consumes(Form form) {
        return form instanceof Form.Laid laid && laid.mode() == Form.Mode.MUTABLE;
    }
}
