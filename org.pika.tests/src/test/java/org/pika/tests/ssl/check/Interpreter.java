package org.pika.tests.ssl.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pika.synth.program.Procedure;
import org.pika.synth.program.Statement;
import org.pika.synth.ssl.Term;
import org.pika.synth.text.SslPrinter;

/** Runs procedures on a {@link Memory}, and throws its fault at whatever they may not do. */
final class Interpreter {
    private static final int MOST_CALLS = 100_000;
    private static final int DEEPEST_CALL = 150;

    private final Map<String, Procedure> procedures;
    private final Memory memory;
    private int calls;
    private int depth;

    Interpreter(Map<String, Procedure> procedures, Memory memory) {
        this.procedures = procedures;
        this.memory = memory;
    }

    void call(String name, List<Object> arguments) {
        if (++calls > MOST_CALLS || ++depth > DEEPEST_CALL) {
            throw new Memory.Fault("it does not seem to end");
        }
        Procedure procedure = procedures.get(name);
        Map<String, Object> variables = new HashMap<>();
        procedure
                .specification()
                .parameters()
                .forEach(each -> variables.put(each.name(), arguments.get(variables.size())));
        run(procedure.body(), variables);
        depth--;
    }

    private void run(List<Statement> body, Map<String, Object> variables) {
        body.forEach(statement -> run(statement, variables));
    }

    private static long word(Term term, Map<String, Object> variables) {
        if (!Values.isKnown(term, variables)) {
            throw new Memory.Fault("it uses a variable that it does not have, in " + SslPrinter.term(term));
        }
        return Values.word(term, variables);
    }

    private void run(Statement statement, Map<String, Object> variables) {
        if (statement instanceof Statement.Load load) {
            variables.put(load.name(), memory.read(word(load.base(), variables) + load.offset()));
        } else if (statement instanceof Statement.Store store) {
            memory.write(word(store.base(), variables) + store.offset(), word(store.value(), variables));
        } else if (statement instanceof Statement.Let let) {
            variables.put(let.name(), word(let.value(), variables));
        } else if (statement instanceof Statement.Alloc alloc) {
            variables.put(alloc.name(), memory.allocate(alloc.size()));
        } else if (statement instanceof Statement.Free free) {
            memory.free(word(free.base(), variables));
        } else if (statement instanceof Statement.Call call) {
            call(
                    call.callee(),
                    call.arguments().stream()
                            .<Object>map(argument -> word(argument, variables))
                            .toList());
        } else if (statement instanceof Statement.If test) {
            run(word(test.condition(), variables) != 0 ? test.yes() : test.no(), variables);
        } else if (statement instanceof Statement.Match match) {
            run(
                    match.arms().stream()
                            .filter(arm -> word(arm.selector(), variables) != 0)
                            .map(Statement.Arm::body)
                            .findFirst()
                            .or(match::otherwise)
                            .orElseThrow(() -> new Memory.Fault("no arm of a match applies")),
                    variables);
        } else {
            throw new Memory.Fault("it reaches " + statement);
        }
    }
}
