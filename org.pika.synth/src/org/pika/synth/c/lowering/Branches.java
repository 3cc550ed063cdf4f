package org.pika.synth.c.lowering;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pika.synth.program.Statement;

/** The bodies inside the statements of a procedure. */
final class Branches {
    private Branches() {}

    static Stream<List<Statement>> of(Statement statement) {
        if (statement instanceof Statement.If test) {
            return Stream.of(test.yes(), test.no());
        }
        return statement instanceof Statement.Match match
                ? Stream.concat(match.arms().stream().map(Statement.Arm::body), match.otherwise().stream())
                : Stream.empty();
    }

    static Statement map(Statement statement, UnaryOperator<List<Statement>> change) {
        if (statement instanceof Statement.If test) {
            return new Statement.If(test.condition(), change.apply(test.yes()), change.apply(test.no()));
        }
        if (statement instanceof Statement.Match match) {
            List<Statement.Arm> arms = match.arms().stream()
                    .map(arm -> new Statement.Arm(arm.clause(), arm.selector(), arm.tags(), change.apply(arm.body())))
                    .toList();
            return new Statement.Match(
                    match.predicate(), match.subject(), arms, match.otherwise().map(change));
        }
        return statement;
    }

    /** On all paths, in the order of the text. */
    static Stream<Statement.Call> calls(List<Statement> body) {
        return body.stream()
                .flatMap(statement -> statement instanceof Statement.Call call
                        ? Stream.of(call)
                        : of(statement).flatMap(Branches::calls));
    }
}
