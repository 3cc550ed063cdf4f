package org.pika.lang.ide.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Function;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.front.Frontend;
import org.pika.lang.source.Sources;
import picocli.CommandLine.Option;

/** {@code --stand-in}, for the commands that use the abstract machine. */
final class StandInOption {
    @Option(
            names = "--stand-in",
            paramLabel = "NAME=EXPR",
            description = "Use this expression for a function that is supplied in C, as in 'hash=\\n -> n * 31'.")
    private Map<String, String> texts = new LinkedHashMap<>();

    private final Set<String> used = new HashSet<>();

    /** The stand-ins for the functions of this file, or nothing once an error has been reported. */
    Optional<Map<String, Expr>> load(Path file, TerminalReporter reporter) {
        Map<String, Expr> definitions = new HashMap<>();
        if (texts.isEmpty()) {
            return Optional.of(definitions);
        }
        Frontend.Result loaded = new Frontend().load(file, Sources.disk());
        if (loaded.program().isEmpty()) {
            used.addAll(texts.keySet());
            reporter.report(loaded.diagnostics(), Sources.disk());
            return Optional.empty();
        }
        for (Function function : loaded.program().get().functions().values()) {
            String name = function.name();
            if (function.isForeign() && texts.containsKey(name)) {
                used.add(name);
                // The first branch gives the second its type.
                String text = "if false then " + name + " else\n" + texts.get(name);
                Frontend.ExpressionResult result = new Frontend().loadExpression(file, Sources.disk(), text);
                if (Diagnostic.anyError(result.diagnostics())) {
                    reporter.report(result.diagnostics(), Sources.disk().with(Frontend.EXPRESSION, text));
                    return Optional.empty();
                }
                definitions.put(name, result.expression().orElseThrow());
            }
        }
        return Optional.of(definitions);
    }

    void reportUnused(TerminalReporter reporter) {
        texts.keySet().stream()
                .filter(name -> !used.contains(name))
                .forEach(name -> reporter.fail(
                        ExitStatus.WRONG_CALL,
                        "`--stand-in` names `" + name + "`, which is no function supplied in C"));
    }
}
