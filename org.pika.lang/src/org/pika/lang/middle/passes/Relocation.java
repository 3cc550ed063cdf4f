package org.pika.lang.middle.passes;

import java.util.List;
import org.pika.lang.core.Position;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Value;

/** Moves what stands in the library to the user's call, where traps and warnings belong. */
record Relocation(Position caller) {
    Body apply(Body body) {
        return body.mapNext(this::apply)
                .match(
                        let -> new Body.Let(let.variable(), apply(let.operation()), let.rest()),
                        test -> new Body.If(apply(test.condition()), test.yes(), test.no()),
                        match -> new Body.Match((Value.Use) apply(match.subject()), match.arms(), match.otherwise()),
                        result -> new Body.Return(apply(result.value())),
                        trap -> new Body.Trap(trap.cause(), apply(trap.position()), trap.culprit()));
    }

    private Operation apply(Operation operation) {
        List<Value> operands = operation.operands().stream().map(this::apply).toList();
        return operation.match(
                compute -> compute.with(operands),
                construct -> new Operation.Construct(construct.constructor(), operands, apply(construct.position())),
                call -> new Operation.Call(call.callee(), operands, call.stated(), apply(call.position())),
                convert -> convert.with(operands));
    }

    private Value apply(Value value) {
        return value.replace(use -> use.at(apply(use.position())));
    }

    private Position apply(Position position) {
        return position.isInLibrary() ? caller : position;
    }
}
