package org.pika.synth.c.words;

import static org.pika.synth.text.SslPrinter.name;
import static org.pika.synth.text.SslPrinter.term;

import java.util.List;
import java.util.stream.Collectors;
import org.pika.synth.program.Procedure;
import org.pika.synth.program.Statement;
import org.pika.synth.ssl.Term;
import org.pika.synth.text.SslPrinter;

/** Shows procedures in the language of the rules, without C's types and casts. */
public final class Listing {
    private final StringBuilder out = new StringBuilder();

    private Listing() {}

    public static String print(List<Procedure> procedures) {
        Listing listing = new Listing();
        for (Procedure procedure : procedures) {
            String parameters = procedure.specification().parameters().stream()
                    .map(SslPrinter::parameter)
                    .collect(Collectors.joining(", "));
            listing.out.append(listing.out.isEmpty() ? "" : "\n");
            listing.line("", "void " + name(procedure.specification().name()) + "(" + parameters + ") {");
            listing.body(procedure.body(), "  ");
            listing.line("", "}");
        }
        return listing.out.toString();
    }

    private void line(String indent, String text) {
        out.append(indent).append(text).append('\n');
    }

    private void body(List<Statement> body, String indent) {
        for (Statement statement : Tests.flatten(body)) {
            if (statement instanceof Statement.If written) {
                String keyword = "if (";
                List<Statement> rest = List.of();
                for (Statement.If test : Tests.chain(written)) {
                    line(indent, keyword + term(test.condition()) + ") {");
                    body(test.yes(), indent + "  ");
                    keyword = "} else if (";
                    rest = test.no();
                }
                if (!rest.isEmpty()) {
                    line(indent, "} else {");
                    body(rest, indent + "  ");
                }
                line(indent, "}");
            } else {
                line(indent, simple(statement) + ";");
            }
        }
    }

    private static String simple(Statement statement) {
        if (statement instanceof Statement.Load load) {
            return "let " + name(load.name()) + " = " + cell(load.base(), load.offset());
        } else if (statement instanceof Statement.Store store) {
            return cell(store.base(), store.offset()) + " = " + term(store.value());
        } else if (statement instanceof Statement.Let let) {
            return "let " + name(let.name()) + " = " + term(let.value());
        } else if (statement instanceof Statement.Alloc alloc) {
            return "let " + name(alloc.name()) + " = malloc(" + alloc.size() + ")";
        } else if (statement instanceof Statement.Free free) {
            return "free(" + term(free.base()) + ")";
        } else if (statement instanceof Statement.Call call) {
            return term(new Term.Relation(call.callee(), call.arguments()));
        } else if (statement instanceof Statement.Unshare unshare) {
            return "let " + name(unshare.name()) + " = unshare(" + term(unshare.base()) + ")";
        } else if (statement instanceof Statement.Reshape reshape) {
            return "reuse " + term(reshape.base()) + " as " + reshape.shape().constructor();
        } else if (statement instanceof Statement.Trap trap) {
            return term(new Term.Trap(trap.cause(), trap.location(), trap.culprit()));
        } else if (statement instanceof Statement.Fit fit) {
            return SslPrinter.heaplet(fit.test());
        } else if (statement instanceof Statement.AllocTemp temp) {
            return "temp " + name(temp.name());
        } else if (statement instanceof Statement.FreeTemp temp) {
            return "end " + name(temp.name());
        } else if (statement instanceof Statement.Unreachable || statement instanceof Statement.Trap) {
            return "unreachable";
        }
        throw new IllegalArgumentException("no listing for " + statement);
    }

    private static String cell(Term base, int offset) {
        Term address = Term.address(base, offset);
        return address instanceof Term.Var ? "*" + term(address) : "*(" + term(address) + ")";
    }
}
