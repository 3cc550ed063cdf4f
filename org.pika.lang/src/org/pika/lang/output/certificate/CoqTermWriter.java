package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.string;

import java.util.List;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Operator;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;
import org.pika.synth.ssl.Width;

/** Prints the SSL terms and heaplets that generated files have. */
final class CoqTermWriter {
    private CoqTermWriter() {}

    /** A term as an {@code expr}, or as a {@code place} if it is a variable, a literal or an address. */
    static String term(Term term) {
        StringBuilder printed = new StringBuilder();
        term(term, printed);
        return printed.toString();
    }

    static String terms(List<Term> terms) {
        return Gallina.list(terms, CoqTermWriter::term);
    }

    private static void term(Term term, StringBuilder out) {
        if (term instanceof Term.Var variable) {
            out.append(string(variable.name()));
        } else if (term instanceof Term.Int literal) {
            out.append(Gallina.number(literal.value()));
        } else if (term instanceof Term.Bool literal) {
            out.append(literal.value() ? "TRUE" : "FALSE");
        } else if (term instanceof Term.Binary binary) {
            term(binary.left(), out.append('('));
            term(binary.right(), out.append(' ').append(symbol(binary.op())).append(' '));
            out.append(')');
        } else if (term instanceof Term.Construct construct) {
            out.append("(NEW " + string(construct.constructor()) + " " + terms(construct.fields()) + ")");
        } else if (term instanceof Term.Conditional || term instanceof Term.Unary) {
            out.append(term instanceof Term.Unary unary ? "(" + unary.op().row().coq() : "(SELECT");
            Terms.parts(term).forEach(part -> term(part, out.append(' ')));
            out.append(')');
        } else {
            throw new IllegalArgumentException("a certificate has no form for " + term);
        }
    }

    private static String symbol(BinaryOp op) {
        if (op instanceof Operator row) {
            return row.spelling().coq();
        } else if (op == BinaryOp.PLUS) {
            return "+>";
        }
        throw new IllegalArgumentException("a certificate has no form for " + op);
    }

    /** To Coq it is a heaplet that a variable fits. */
    static Heaplet within(Width width, String variable) {
        return new Heaplet.Fit(width, new Term.Var(variable), "", "");
    }

    static String heaplets(List<Heaplet> heaplets) {
        return Gallina.list(heaplets, CoqTermWriter::heaplet);
    }

    private static String heaplet(Heaplet heaplet) {
        if (heaplet instanceof Heaplet.Cell cell) {
            return term(Term.address(cell.base(), cell.offset())) + " :-> "
                    + (cell.value().equals(Term.ANY) ? "ANY" : term(cell.value()));
        } else if (heaplet instanceof Heaplet.Fit fit) {
            return "WITHIN " + Gallina.bounds(fit.width()) + " " + term(fit.value());
        } else if (heaplet instanceof Heaplet.Block whole) {
            return "BLOCK " + term(whole.base()) + " (Cells " + whole.size() + ")";
        }
        Heaplet.Instance instance = (Heaplet.Instance) heaplet;
        List<Term> arguments = instance.arguments();
        return "LAID " + string(instance.predicate()) + " " + term(arguments.get(0)) + " "
                + terms(arguments.subList(1, arguments.size() - 1)) + " " + term(instance.value());
    }
}
