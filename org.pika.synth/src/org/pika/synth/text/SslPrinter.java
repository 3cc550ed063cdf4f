package org.pika.synth.text;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.ArrayOperation;
import org.pika.synth.ssl.ArrayPrimitive;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.Floats;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Parameter;
import org.pika.synth.ssl.ScalarKind;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;
import org.pika.synth.ssl.UnaryOp;

/** Prints SSL on one line, so that {@link SslParser} reads it back and a reader of C groups it the same way. */
public final class SslPrinter {
    private static final Set<String> SORTS = Stream.concat(
                    Stream.of(ScalarKind.values()).map(ScalarKind::inSsl), Stream.of("loc", "set", "interval"))
            .collect(Collectors.toSet());
    private static final Set<String> KEYWORDS =
            Set.of("is", "as", "func", "temploc", "temp", "free", "unshare", "trap", "predicate", "inductive");

    private final StringBuilder out = new StringBuilder();

    private SslPrinter() {}

    public static String term(Term term) {
        return term(term, Precedence.CONDITIONAL);
    }

    /** A term as one of several that {@code &&} joins. */
    public static String conjunct(Term term) {
        return term(term, Precedence.RELATION);
    }

    /** A term as the content of a cell, or as one side of a relation. */
    public static String operand(Term term) {
        return term(term, Precedence.SUM);
    }

    private static String term(Term term, Precedence loosest) {
        SslPrinter printer = new SslPrinter();
        printer.print(term, loosest);
        return printer.out.toString();
    }

    public static String heaplet(Heaplet heaplet) {
        SslPrinter printer = new SslPrinter();
        printer.print(heaplet);
        return printer.out.toString();
    }

    /** With its braces. */
    public static String assertion(Assertion assertion) {
        SslPrinter printer = new SslPrinter();
        printer.print(assertion);
        return printer.out.toString();
    }

    /** In backquotes if it is a keyword or not one word. */
    public static String name(String name) {
        boolean isKeyword = SslLexer.RESERVED.contains(name) || KEYWORDS.contains(name) || SORTS.contains(name);
        return SslLexer.isWord(name) && !isKeyword ? name : quoted(name, '`');
    }

    /** A built-in sort as it is, any other as a {@link #name}. */
    public static String sort(String sort) {
        return SORTS.contains(sort) ? sort : name(sort);
    }

    public static String string(String text) {
        return quoted(text, '"');
    }

    /** What stands before the modifiers of a primitive's specification. */
    public static String primitive(ArrayPrimitive primitive) {
        StringBuilder text =
                new StringBuilder("primitive ").append(primitive.operation().word());
        if (primitive.operation() == ArrayOperation.TEXT) {
            (" " + string(primitive.bytes()))
                    .chars()
                    .forEach(code -> text.append(code > '~' ? "\\u%04x".formatted(code) : Character.toString(code)));
        }
        return text + primitive.helper().map(helper -> " using " + name(helper)).orElse("");
    }

    public static String parameter(Parameter parameter) {
        return (parameter.isResult() ? "result " : "") + sort(parameter.sort()) + " " + name(parameter.name());
    }

    /** {@code void f(loc x) [int n]}, without the modifiers. */
    public static String signature(Specification specification) {
        String ghosts = specification.ghosts().isEmpty() ? "" : " [" + parameters(specification.ghosts()) + "]";
        return "void " + name(specification.name()) + "(" + parameters(specification.parameters()) + ")" + ghosts;
    }

    private static String parameters(List<Parameter> parameters) {
        return parameters.stream().map(SslPrinter::parameter).collect(Collectors.joining(", "));
    }

    private static String quoted(String text, char quote) {
        StringBuilder result = new StringBuilder().append(quote);
        for (char c : text.toCharArray()) {
            if (c == quote || c == '\\') {
                result.append('\\').append(c);
            } else if (c == '\n') {
                result.append("\\n");
            } else if (Character.isISOControl(c)) {
                result.append("\\u%04x".formatted((int) c));
            } else {
                result.append(c);
            }
        }
        return result.append(quote).toString();
    }

    private void print(Assertion assertion) {
        List<Term> pure = assertion.pure();
        boolean branches = !pure.isEmpty() && pure.get(pure.size() - 1) instanceof Term.Cases;
        List<Term> facts = branches ? pure.subList(0, pure.size() - 1) : pure;
        out.append("{ ");
        for (int i = 0; i < facts.size(); i++) {
            print(facts.get(i), facts.size() == 1 ? Precedence.CONDITIONAL : Precedence.RELATION);
            out.append(i + 1 < facts.size() ? " && " : " ; ");
        }
        List<Heaplet> heap = assertion.heap();
        for (int i = 0; i < heap.size(); i++) {
            print(heap.get(i));
            out.append(i + 1 < heap.size() ? " ** " : " ");
        }
        if (heap.isEmpty() && !(branches && facts.isEmpty())) {
            out.append("emp ");
        }
        if (branches) {
            atom(pure.get(pure.size() - 1));
            out.append(' ');
        }
        out.append('}');
    }

    private void print(Heaplet heaplet) {
        if (heaplet instanceof Heaplet.Cell cell) {
            cell(cell);
        } else if (heaplet instanceof Heaplet.Block block) {
            out.append(mark(block.access()));
            list("[", List.of(block.base(), new Term.Int(block.size())), ", ", "]");
            block.shape()
                    .ifPresent(shape -> out.append(" as " + name(shape.layout()) + "." + name(shape.constructor())));
        } else if (heaplet instanceof Heaplet.Instance instance) {
            out.append(mark(instance.access()));
            application(instance.predicate(), instance.arguments());
            instance.size().ifPresent(size -> {
                out.append('<');
                print(size, Precedence.SUM);
                out.append('>');
            });
        } else if (heaplet instanceof Heaplet.Func func) {
            out.append("func ");
            application(func.callee(), func.arguments());
        } else if (heaplet instanceof Heaplet.Fit fit) {
            list("fit " + fit.width().inSsl() + "(", List.of(fit.value()), "", ") else ");
            atom(new Term.Trap(fit.cause(), fit.location()));
        } else if (heaplet instanceof Heaplet.Temp temp) {
            out.append("temploc ").append(name(temp.cell()));
        } else if (heaplet instanceof Heaplet.Unshare unshare) {
            for (int i = 0; i < unshare.from().size(); i++) {
                list(
                        i == 0 ? "unshare " : ", ",
                        List.of(unshare.from().get(i), unshare.to().get(i)),
                        " to ",
                        "");
            }
        } else {
            out.append("free ");
            print(((Heaplet.Release) heaplet).base(), Precedence.PREFIX);
        }
    }

    private static String mark(Access access) {
        return switch (access) {
            case OWNED, CONSTANT -> "";
            case BORROWED -> "&";
            case GUARDED -> "^";
        };
    }

    private void cell(Heaplet.Cell cell) {
        out.append(mark(cell.access()));
        boolean endsInLiteral = cell.base() instanceof Term.Binary sum && sum.right() instanceof Term.Int;
        boolean plain = cell.offset() == 0 && !endsInLiteral;
        Term address = plain ? cell.base() : new Term.Binary(BinaryOp.PLUS, cell.base(), new Term.Int(cell.offset()));
        print(address, Precedence.PREFIX);
        out.append(cell.access() == Access.CONSTANT ? " :=> " : " :-> ");
        print(cell.value(), Precedence.SUM);
    }

    private static Precedence level(Term term) {
        if (term instanceof Term.Binary binary) {
            return Precedence.of(binary.op());
        }
        if (term instanceof Term.Is) {
            return Precedence.RELATION;
        }
        return term instanceof Term.Conditional ? Precedence.CONDITIONAL : Precedence.PREFIX;
    }

    private void print(Term term, Precedence loosest) {
        boolean enclosed = level(term).isLooserThan(loosest);
        out.append(enclosed ? "(" : "");
        if (term instanceof Term.Binary binary) {
            binary(binary);
        } else if (term instanceof Term.Unary unary) {
            unary(unary);
        } else if (term instanceof Term.Is test) {
            print(test.value(), Precedence.SUM);
            out.append(" is ").append(name(test.constructor()));
        } else if (term instanceof Term.Conditional choice) {
            print(choice.condition(), Precedence.LOGIC);
            out.append(" ? ");
            print(choice.yes(), Precedence.LOGIC);
            out.append(" : ");
            print(choice.no(), Precedence.CONDITIONAL);
        } else {
            atom(term);
        }
        out.append(enclosed ? ")" : "");
    }

    private void binary(Term.Binary binary) {
        BinaryOp op = binary.op();
        Precedence level = Precedence.of(op);
        Precedence operand = op == BinaryOp.MODULO ? Precedence.PREFIX : level.tighter();
        boolean repeats = binary.left() instanceof Term.Binary left && left.op() == op;
        boolean chains =
                Precedence.RELATION.isLooserThan(level) || (repeats && (op == BinaryOp.AND || op == BinaryOp.OR));
        print(binary.left(), chains ? level : operand);
        out.append(' ').append(op.symbol()).append(' ');
        print(binary.right(), operand);
    }

    private void unary(Term.Unary unary) {
        Term operand = unary.operand();
        if (unary.op() == UnaryOp.FROM_BITS
                && operand instanceof Term.Int bits
                && Double.isFinite(Floats.number(bits.value()))) {
            out.append(Floats.show(bits.value()));
            return;
        }
        boolean negates = unary.op() == UnaryOp.NEGATE;
        out.append(unary.op().symbol()).append(negates ? "" : " ");
        if (negates && (operand instanceof Term.Int || operand instanceof Term.Unary)) {
            list("(", List.of(operand), "", ")");
        } else {
            print(operand, Precedence.PREFIX);
        }
    }

    private void atom(Term term) {
        if (term instanceof Term.Var variable) {
            out.append(name(variable.name()));
        } else if (term instanceof Term.Int literal) {
            out.append(literal.value());
        } else if (term instanceof Term.Bool literal) {
            out.append(literal.value());
        } else if (term instanceof Term.SetOf set) {
            list("{", set.elements(), ", ", "}");
        } else if (term instanceof Term.Interval interval) {
            list("[", interval.bounds(), " .. ", "]");
        } else if (term instanceof Term.Construct value) {
            construct(value);
        } else if (term instanceof Term.Relation relation) {
            application(relation.name(), relation.arguments());
        } else if (term instanceof Term.Trap trap) {
            String start = "trap(" + string(trap.cause()) + ", " + string(trap.location());
            list(trap.culprit().isEmpty() ? start : start + ", ", Terms.parts(trap), "", ")");
        } else if (term instanceof Term.Cases cases) {
            branches(cases.clauses());
        } else {
            out.append('_');
        }
    }

    private void construct(Term.Construct value) {
        if (value.fields().isEmpty()) {
            out.append(name(value.constructor()));
        } else {
            application(value.constructor(), value.fields());
        }
    }

    private void branches(List<Clause> clauses) {
        for (int i = 0; i < clauses.size(); i++) {
            out.append(i == 0 ? "| " : " | ");
            print(clauses.get(i).guard(), Precedence.CONDITIONAL);
            out.append(" => ");
            print(clauses.get(i).body());
        }
    }

    private void application(String head, List<Term> arguments) {
        out.append(name(head));
        list("(", arguments, ", ", ")");
    }

    private void list(String open, List<Term> items, String separator, String close) {
        out.append(open);
        for (int i = 0; i < items.size(); i++) {
            out.append(i == 0 ? "" : separator);
            print(items.get(i), Precedence.CONDITIONAL);
        }
        out.append(close);
    }
}
