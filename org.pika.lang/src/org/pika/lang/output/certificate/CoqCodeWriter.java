package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.CoqTermWriter.term;
import static org.pika.lang.output.certificate.Gallina.line;
import static org.pika.lang.output.certificate.Gallina.string;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pika.synth.c.lowering.ProcedureRevision;
import org.pika.synth.kernel.Kernel;
import org.pika.synth.program.Procedure;
import org.pika.synth.program.Statement;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.RepresentationReader;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Shape;
import org.pika.synth.ssl.Term;

/** Prints a synthesised procedure, statement for statement. */
final class CoqCodeWriter {
    private final StringBuilder text = new StringBuilder();

    private final Kernel kernel;
    private final Copying copying;

    private final ProcedureRevision revision;

    private CoqCodeWriter(Kernel kernel, Copying copying, ProcedureRevision revision) {
        this.revision = revision;
        this.kernel = kernel;
        this.copying = copying;
    }

    static String write(Procedure procedure, Kernel kernel, Copying copying) {
        return write(procedure, new CoqCodeWriter(kernel, copying, new ProcedureRevision(procedure)));
    }

    /** Nothing, if the procedure stays as it is. */
    static Optional<String> write(ProcedureRevision revision, Kernel kernel) {
        return revision.revised().map(procedure -> write(procedure, new CoqCodeWriter(kernel, Copying.DEEP, revision)));
    }

    private static String write(Procedure procedure, CoqCodeWriter writer) {
        writer.text.append(
                "Procedure " + Gallina.list(procedure.specification().parameters(), each -> string(each.name())) + " ");
        writer.block(procedure.body(), 1);
        return writer.text.toString();
    }

    private void block(List<Statement> statements, int depth) {
        block("", statements, depth);
    }

    private void block(String opening, List<Statement> statements, int depth) {
        text.append('(').append(opening.isEmpty() ? "" : opening + " ;;");
        boolean ended = false;
        for (Statement statement : statements) {
            text.append(line(depth));
            ended = ending(statement, depth);
            if (!ended) {
                text.append(instruction(statement)).append(" ;;");
            }
        }
        text.append(ended ? ")" : statements.isEmpty() ? "Done)" : " Done)");
    }

    /** Prints a statement that nothing follows, and says whether this is one. */
    private boolean ending(Statement statement, int depth) {
        if (statement instanceof Statement.If test) {
            text.append("Branch ").append(term(test.condition())).append(' ');
            block(test.yes(), depth + 1);
            text.append(line(depth));
            block(test.no(), depth + 1);
        } else if (statement instanceof Statement.Match match) {
            match(match, depth);
        } else if (statement instanceof Statement.Trap) {
            text.append("Abort");
        } else if (statement instanceof Statement.Unreachable) {
            text.append("Unreachable");
        } else {
            return false;
        }
        return true;
    }

    private void match(Statement.Match match, int depth) {
        text.append("Switch ").append(term(match.subject())).append(" [");
        Representation layout = kernel.inductive(match.predicate()).representation();
        String separator = "";
        for (Statement.Arm arm : match.arms()) {
            String test = RepresentationReader.word(arm.selector())
                    .map(word -> "IsWord " + Gallina.number(word))
                    .orElseGet(() -> "IsBlock "
                            + Gallina.list(
                                    arm.tags(), tag -> "tag " + tag.offset() + " " + Gallina.number(tag.value())));
            text.append(separator).append(line(depth)).append(test).append(" ==> ");
            Variant variant = layout.variants().get(arm.clause());
            block(
                    layout.hasTellingRoots()
                            ? reshape(match.subject(), new Shape(layout.name(), variant.constructor()))
                            : "",
                    arm.body(),
                    depth + 1);
            separator = ";";
        }
        text.append("] ")
                .append(Gallina.list(withoutArm(match), CoqCodeWriter::test))
                .append(' ');
        match.otherwise().ifPresentOrElse(otherwise -> block(otherwise, depth + 1), () -> text.append("Unreachable"));
    }

    private List<Variant> withoutArm(Statement.Match match) {
        if (match.otherwise().isEmpty()) {
            return List.of();
        }
        List<Variant> variants =
                kernel.inductive(match.predicate()).representation().variants();
        Set<Integer> taken = match.arms().stream().map(Statement.Arm::clause).collect(Collectors.toSet());
        return IntStream.range(0, variants.size())
                .filter(i -> !taken.contains(i))
                .mapToObj(variants::get)
                .toList();
    }

    private static String test(Variant variant) {
        return variant instanceof Variant.Immediate immediate
                ? "IsWord " + Gallina.number(immediate.word())
                : "IsBlock "
                        + Gallina.list(
                                ((Variant.Block) variant).tags(),
                                tag -> "tag " + tag.cell() + " " + Gallina.number(tag.value()));
    }

    /** What follows the statement that names a struct, to tell {@code Unboxing.v} its constructor. */
    private String announcement(String root, Shape shape) {
        return kernel.inductive(shape.layout()).representation().hasTellingRoots()
                ? " ;; " + reshape(new Term.Var(root), shape)
                : "";
    }

    private static String reshape(Term root, Shape shape) {
        return "Reshape " + term(root) + " " + string(shape.layout()) + " " + string(shape.constructor());
    }

    private String instruction(Statement statement) {
        if (statement instanceof Statement.Let let) {
            return "Assign " + string(let.name()) + " " + term(let.value());
        } else if (statement instanceof Statement.Load load) {
            return "Load " + string(load.name()) + " " + term(Term.address(load.base(), load.offset()));
        } else if (statement instanceof Statement.Store store) {
            return (store.width().isNarrow() ? "StoreNarrow " + Gallina.bounds(store.width()) + " " : "Store ")
                    + term(Term.address(store.base(), store.offset())) + " " + term(store.value());
        } else if (statement instanceof Statement.Fit fit) {
            return "Check " + Gallina.bounds(fit.test().width()) + " "
                    + term(fit.test().value());
        } else if (statement instanceof Statement.Alloc alloc) {
            return "Allocate " + string(alloc.name()) + " (Cells " + alloc.size() + ")"
                    + alloc.shape()
                            .map(shape -> announcement(alloc.name(), shape))
                            .orElse("");
        } else if (statement instanceof Statement.Free free) {
            return "Release " + term(free.base()) + " (Cells " + free.size() + ")";
        } else if (statement instanceof Statement.AllocTemp temp) {
            return "Allocate " + string(temp.name()) + " Temporary";
        } else if (statement instanceof Statement.FreeTemp temp) {
            return "Release " + string(temp.name()) + " Temporary";
        } else if (statement instanceof Statement.Unshare unshare) {
            // Where every copy is deep, no block has another owner.
            String verb = copying == Copying.DEEP
                    ? "Assign "
                    : "Unshare " + string(unshare.shape().layout()) + " ";
            return verb + string(unshare.name()) + " " + term(unshare.base())
                    + new TreeMap<>(unshare.opened())
                            .entrySet().stream()
                                    .map(each -> announcement(each.getKey(), each.getValue()))
                                    .collect(Collectors.joining());
        } else if (statement instanceof Statement.Reshape reshape) {
            return reshape(reshape.base(), reshape.shape());
        }
        return call((Statement.Call) statement);
    }

    private String call(Statement.Call call) {
        List<Term> arguments = call.arguments();
        return revision.itemLentBy(call)
                .map(Gallina::string)
                .map(item -> "Peek " + item + " " + term(arguments.get(1)) + " " + term(arguments.get(0)) + " ;; Store "
                        + term(arguments.get(2)) + " " + item)
                .or(() -> revision.itemForgoneBy(call).map(item -> "Forgo " + string(item)))
                .orElseGet(() -> "Invoke " + string(call.callee()) + " " + CoqTermWriter.terms(arguments));
    }
}
