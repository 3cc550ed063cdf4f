package org.pika.synth.c.writing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.pika.synth.c.loops.ExplicitStack;
import org.pika.synth.c.names.CGlobalNames;
import org.pika.synth.c.names.CLocalNames;
import org.pika.synth.c.names.CNames;
import org.pika.synth.c.names.CText;
import org.pika.synth.c.names.ScopedMap;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CExprWriter;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CHelper;
import org.pika.synth.c.tree.COperator;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;

/** Writes one function, and names its variables as they come into scope. */
final class CFunctionWriter {
    private static final String INDENT = "    ";

    /** A static function of at most this many statements is marked {@code inline}. */
    private static final int SMALL = 16;

    private final StringBuilder out = new StringBuilder();
    private final ScopedMap<Variable, String> variables = new ScopedMap<>();
    private final Map<String, String> labels = new HashMap<>();
    private final CLocalNames labelNames = new CLocalNames(name -> false);
    private final CLocalNames names;
    private final CExprWriter expressions;
    private int depth;

    private CFunctionWriter(CGlobalNames globals, Consumer<CHelper> uses) {
        names = new CLocalNames(globals::contains);
        expressions = new CExprWriter(this::nameOf, uses);
    }

    /** The declaration, without its semicolon. */
    static String prototype(CSignature signature, CGlobalNames globals) {
        CLocalNames names = new CLocalNames(globals::contains);
        CSignature explicit = signature.explicit();
        return (signature.linkage() == CSignature.Linkage.STATIC ? "static " : "")
                + head(
                        explicit,
                        explicit.inputs().stream()
                                .map(input -> input.type().declare(fresh(names, input.name(), input.type())))
                                .toList());
    }

    static String definition(
            CFunction function, CGlobalNames globals, Optional<CHelper> attribute, Consumer<CHelper> uses) {
        CFunction routine = withoutUnusedLabels(function);
        attribute.ifPresent(uses);
        CFunctionWriter writer = new CFunctionWriter(globals, uses);
        List<String> parameters =
                routine.parameters().stream().map(writer::declare).toList();
        writer.line(attribute.map(it -> it.before(routine.name())).orElse("")
                + storageClass(routine, attribute)
                + head(routine.signature(), parameters));
        writer.line("{");
        writer.nested(completed(routine));
        writer.line("}");
        return writer.out.toString();
    }

    private static CFunction withoutUnusedLabels(CFunction function) {
        Set<Stmt> targets = new HashSet<>();
        Stmt.visit(function.body(), statement -> {
            if (statement instanceof Stmt.Goto jump) {
                targets.add(new Stmt.Label(jump.label()));
            }
        });
        return function.withBody(withLabels(targets, function.body()));
    }

    private static List<Stmt> withLabels(Set<Stmt> labels, List<Stmt> body) {
        return body.stream()
                .filter(statement -> !(statement instanceof Stmt.Label) || labels.contains(statement))
                .map(statement -> statement.mapBodies(nested -> withLabels(labels, nested)))
                .toList();
    }

    /** Compilers unroll an {@code inline} function that calls itself, which pays for counting its levels. */
    private static String storageClass(CFunction routine, Optional<CHelper> attribute) {
        List<Stmt> statements = new ArrayList<>();
        Stmt.visit(routine.body(), statements::add);
        boolean gains = statements.size() <= SMALL || routine.callees().contains(routine.name());
        boolean isInline = attribute.map(CHelper.IN_LINE::equals).orElse(gains);
        return routine.isExported() ? "" : isInline ? "static inline " : "static ";
    }

    private static String head(CSignature signature, List<String> parameters) {
        String list = parameters.isEmpty() ? "void" : String.join(", ", parameters);
        return signature.resultType().declare(signature.name() + "(" + list + ")");
    }

    /** Uses the parameters that the interface imposes, and ends a function that never returns as compilers like it. */
    private static List<Stmt> completed(CFunction routine) {
        Set<Variable> mentioned = new HashSet<>();
        List<Stmt> exits = new ArrayList<>();
        Stmt.visit(routine.body(), statement -> {
            statement.expressions().forEach(expression -> mentioned.addAll(expression.variables()));
            if (statement instanceof Stmt.Return || statement instanceof Stmt.Stop) {
                exits.add(statement);
            }
        });
        List<Stmt> body = new ArrayList<>();
        routine.parameters().stream()
                .filter(parameter -> !mentioned.contains(parameter))
                .forEach(unused ->
                        body.add(new Stmt.Do(new CExpr.Operation(COperator.CAST, List.of(unused), CType.VOID))));
        body.addAll(routine.body());
        if (exits.isEmpty()) {
            body.add(new Stmt.Stop(new CExpr.Support(CHelper.ABORT, List.of(), CType.VOID)));
        }
        int last = body.size() - 1;
        if (new Stmt.Return(Optional.empty()).equals(body.get(last))
                && (last == 0 || !(body.get(last - 1) instanceof Stmt.Label))) {
            body.remove(last);
        }
        return body;
    }

    private void nested(List<Stmt> body) {
        depth++;
        names.nested(() -> variables.nested(() -> {
            for (int i = 0; i < body.size(); i++) {
                if (body.get(i) instanceof Stmt.Label label) {
                    label(label, body.get(i + 1));
                } else {
                    statement(body.get(i));
                }
            }
            return body;
        }));
        depth--;
    }

    private void statement(Stmt statement) {
        if (statement instanceof Stmt.Let let) {
            String value = expressions.write(let.value());
            line(declare(let.variable()) + " = " + value + ";");
        } else if (statement instanceof Stmt.Declare declare) {
            line(declare(declare.variable()) + ";");
        } else if (statement instanceof Stmt.Assign assign) {
            line(assignment(assign) + ";");
        } else if (statement instanceof Stmt.Return exit) {
            line("return"
                    + exit.value().map(value -> " " + expressions.write(value)).orElse("") + ";");
        } else if (statement instanceof Stmt.When test) {
            braced("if (" + expressions.write(test.condition()) + ")", test.then());
        } else if (statement instanceof Stmt.Either test) {
            line("if (" + expressions.write(test.condition()) + ") {");
            nested(test.yes());
            braced("} else", test.no());
        } else if (statement instanceof Stmt.Loop loop) {
            braced(
                    loop.condition()
                            .map(test -> "while (" + expressions.write(test) + ")")
                            .orElse("for (;;)"),
                    loop.repeated());
        } else if (statement instanceof Stmt.Switch choice) {
            cases(choice);
        } else if (statement instanceof Stmt.Goto jump) {
            line("goto " + labelOf(jump.label()) + ";");
        } else if (statement instanceof Stmt.Text text) {
            text.lines().lines().forEach(this::line);
        } else if (statement instanceof Stmt.Do || statement instanceof Stmt.Stop) {
            line(expressions.write(statement.expressions().get(0)) + ";");
        } else {
            throw new IllegalStateException("control flow is not yet structured: " + statement.getClass());
        }
    }

    private String assignment(Stmt.Assign assign) {
        String target = expressions.write(assign.target());
        if (assign.value() instanceof CExpr.Operation step
                && step.type().equals(CType.SIZE)
                && step.operands().get(0).equals(assign.target())) {
            String symbol = step.operator().symbol();
            String amount = expressions.write(step.operands().get(1));
            return amount.equals("1") ? target + symbol + symbol : target + " " + symbol + "= " + amount;
        }
        return target + " = " + expressions.write(assign.value());
    }

    private void cases(Stmt.Switch choice) {
        line("switch (" + expressions.write(choice.subject()) + ") {");
        CType type = choice.subject().type();
        for (int i = 0; i < choice.cases().size(); i++) {
            Stmt.Case each = choice.cases().get(i);
            boolean isDefault = i == choice.cases().size() - 1;
            boolean isNamed = !isDefault && type instanceof CType.Enumeration;
            boolean declares = each.body().stream().anyMatch(Stmt.Let.class::isInstance);
            line((isDefault ? "default:" : "case " + expressions.write(new CExpr.Literal(each.value(), type)) + ":")
                    + (declares ? " {" : "")
                    + (isNamed || each.note().isEmpty() ? "" : " " + CText.comment(each.note())));
            nested(each.body());
            if (declares) {
                line("}");
            }
        }
        line("}");
    }

    private void braced(String head, List<Stmt> body) {
        line(head + " {");
        nested(body);
        line("}");
    }

    /** C11 has no label before a declaration. */
    private void label(Stmt.Label label, Stmt next) {
        out.append(labelOf(label.name())).append(next instanceof Stmt.Let ? ":;\n" : ":\n");
    }

    private String labelOf(String label) {
        return labels.computeIfAbsent(
                label, key -> labelNames.fresh(key.equals(ExplicitStack.UNWIND) ? "unwind" : key));
    }

    private String declare(Variable variable) {
        variables.put(variable, fresh(names, variable.hint(), variable.type()));
        return variable.type().declare(variables.get(variable));
    }

    /** A name that is called must not be a macro with parameters either. */
    private static String fresh(CLocalNames names, String hint, CType type) {
        return names.fresh(type instanceof CType.Callback ? CNames.safe(hint) : hint);
    }

    private String nameOf(Variable variable) {
        return Optional.ofNullable(variables.get(variable))
                .orElseThrow(() -> new IllegalStateException(variable.hint() + " is not in scope"));
    }

    private void line(String text) {
        out.append(INDENT.repeat(depth)).append(text).append('\n');
    }
}
