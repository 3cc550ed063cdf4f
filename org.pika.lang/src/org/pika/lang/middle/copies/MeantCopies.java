package org.pika.lang.middle.copies;

import com.google.common.collect.Maps;
import java.util.List;
import java.util.Set;
import org.pika.lang.core.Form;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Origin;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.source.LibraryModule;

/**
 * Keeps the copy that {@code copy x} asks for inside that function, where nothing warns of it. So it only borrows its
 * argument, which leaves the original to any other use, and it is never inlined.
 */
public final class MeantCopies {
    private MeantCopies() {}

    public static boolean isCopy(Origin origin) {
        return origin.function().equals("copy") && origin.position().file().equals(LibraryModule.BASICS.file());
    }

    public static FlatProgram run(FlatProgram program) {
        Set<String> copies = Maps.filterValues(program.routines(), routine -> isCopy(routine.origin()))
                .keySet();
        if (copies.isEmpty()) {
            return program;
        }
        return program.with(
                Maps.transformValues(program.routines(), routine -> routine.with(lending(routine.body(), copies))));
    }

    private static Body lending(Body body, Set<String> copies) {
        if (body instanceof Body.Let let
                && let.operation() instanceof Operation.Call call
                && copies.contains(call.callee())
                && call.stated().result() instanceof Form.Laid
                && call.operands().get(0) instanceof Value.Use argument
                && argument.variable().form() instanceof Form.Laid laid) {
            Form.Arrow stated = new Form.Arrow(
                    List.of(laid.with(Form.Mode.READONLY)), call.stated().result());
            return new Body.Let(
                    let.variable(),
                    new Operation.Call(call.callee(), call.operands(), stated, call.position()),
                    lending(let.rest(), copies));
        }
        return body.mapNext(next -> lending(next, copies));
    }
}
