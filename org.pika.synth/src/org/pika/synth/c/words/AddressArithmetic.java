package org.pika.synth.c.words;

import static org.pika.synth.text.SslPrinter.term;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pika.synth.kernel.Call;
import org.pika.synth.kernel.Contract;
import org.pika.synth.kernel.Derivation;
import org.pika.synth.kernel.Func;
import org.pika.synth.kernel.Proof;
import org.pika.synth.program.Statement;
import org.pika.synth.smt.IllFormed;
import org.pika.synth.smt.Sort;
import org.pika.synth.smt.SortInference;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;
import org.pika.synth.ssl.UnaryOp;

/**
 * Makes {@code p + 1} the next cell wherever {@code p} is an address. The logic counts addresses in cells and C in
 * bytes, so such sums become calls of {@link WordHelper#MOVE}. At a statement, a variable is an address if any goal
 * before or after it uses it as one, however it was declared. What would count both ways is {@link IllFormed}.
 */
final class AddressArithmetic {
    private static final Set<BinaryOp> ARITHMETIC =
            Set.of(BinaryOp.PLUS, BinaryOp.MINUS, BinaryOp.TIMES, BinaryOp.MODULO);

    private final SslFile file;
    private final Map<Derivation, Set<String>> addresses = new IdentityHashMap<>();
    private final Map<String, Set<String>> ofProcedure = new HashMap<>();

    AddressArithmetic(Proof proof) {
        this.file = proof.file();
        proof.assumptions().forEach(each -> ofProcedure.put(each.name(), addressesIn(each.pre(), each.post())));
        proof.derivations()
                .forEach(each -> ofProcedure.put(each.goal().specification().name(), find(each, Set.of())));
    }

    /** The derivation's program, in which the plain operators see only numbers. */
    List<Statement> program(Derivation derivation) {
        return derivation.program((step, statement) -> {
            if (step.rule() instanceof Call call) {
                requireAgreement(step, call);
            } else if (step.rule() instanceof Func func) {
                requireAgreement(step, func.call());
            }
            return withTerms(statement, term -> scaled(term, addresses.get(step)));
        });
    }

    private static Statement withTerms(Statement statement, UnaryOperator<Term> change) {
        if (statement instanceof Statement.Let let) {
            return new Statement.Let(let.name(), change.apply(let.value()));
        } else if (statement instanceof Statement.Load load) {
            return new Statement.Load(load.name(), change.apply(load.base()), load.offset());
        } else if (statement instanceof Statement.Store store) {
            return new Statement.Store(change.apply(store.base()), store.offset(), change.apply(store.value()));
        } else if (statement instanceof Statement.Free free) {
            return new Statement.Free(change.apply(free.base()), free.size());
        } else if (statement instanceof Statement.Call call) {
            return new Statement.Call(
                    call.callee(), call.arguments().stream().map(change).toList());
        } else if (statement instanceof Statement.If test) {
            return new Statement.If(change.apply(test.condition()), test.yes(), test.no());
        } else if (statement instanceof Statement.Match match) {
            List<Statement.Arm> arms = match.arms().stream()
                    .map(arm -> new Statement.Arm(arm.clause(), change.apply(arm.selector()), arm.tags(), arm.body()))
                    .toList();
            return new Statement.Match(match.predicate(), match.subject(), arms, match.otherwise());
        }
        return statement;
    }

    private Set<String> find(Derivation step, Set<String> before) {
        Set<String> soFar = addressesIn(step.goal().pre(), step.goal().post());
        soFar.addAll(before);
        Set<String> all = new HashSet<>(soFar);
        for (Derivation premise : step.premises()) {
            all.addAll(find(premise, soFar));
        }
        addresses.put(step, all);
        return all;
    }

    private Set<String> addressesIn(Assertion pre, Assertion post) {
        Map<String, Sort> sorts = SortInference.of(file, List.of(), List.of(pre, post));
        Set<String> found = new HashSet<>(sorts.keySet());
        found.removeIf(name -> sorts.get(name) != Sort.LOC);
        Stream.concat(pre.heap().stream(), post.heap().stream()).forEach(heaplet -> {
            if (heaplet instanceof Heaplet.Cell cell && !isAddress(cell.base(), found)) {
                Terms.variables(cell.base()).stream().findFirst().ifPresent(found::add);
            }
        });
        return found;
    }

    /** What a callee computes with must be an address for both procedures, or for neither. */
    private void requireAgreement(Derivation step, Call call) {
        Contract contract = step.goal().kernel().contract(call.callee());
        Map<String, Term> bindings = call.bindings(contract);
        List<Term> operands = new ArrayList<>();
        Terms.parts(contract.specification().pre()).forEach(term -> addOperands(term, operands));
        Terms.parts(contract.specification().post()).forEach(term -> addOperands(term, operands));
        for (Term operand : operands) {
            boolean isAddress = isAddress(operand, ofProcedure.get(call.callee()));
            if (operand instanceof Term.Var variable
                    && isAddress != isAddress(bindings.get(variable.name()), addresses.get(step))) {
                throw new IllFormed(
                        "%s computes with %s as %s, but is given the %s %s; declare both as loc or both as int"
                                .formatted(
                                        call.callee(),
                                        term(operand),
                                        isAddress ? "an address" : "a number",
                                        isAddress ? "number" : "address",
                                        term(bindings.get(variable.name()))));
            }
        }
    }

    private static void addOperands(Term term, List<Term> operands) {
        if (isArithmetic(term)) {
            operands.addAll(Terms.parts(term));
        }
        Terms.parts(term).forEach(part -> addOperands(part, operands));
    }

    private static boolean isArithmetic(Term term) {
        return term instanceof Term.Binary binary && ARITHMETIC.contains(binary.op())
                || term instanceof Term.Unary unary && unary.op() == UnaryOp.NEGATE;
    }

    private static boolean isAddress(Term term, Set<String> known) {
        return weight(term, known) == 1;
    }

    /** How many addresses a sum adds, less those that it subtracts: 1 for an address, and 0 for a number. */
    private static int weight(Term term, Set<String> known) {
        if (term instanceof Term.Binary sum && (sum.op() == BinaryOp.PLUS || sum.op() == BinaryOp.MINUS)) {
            return weight(sum.left(), known) + (sum.op() == BinaryOp.PLUS ? 1 : -1) * weight(sum.right(), known);
        } else if (term instanceof Term.Conditional choice) {
            return Math.max(weight(choice.yes(), known), weight(choice.no(), known));
        }
        return term.variable().filter(known::contains).isPresent() ? 1 : 0;
    }

    /** A sum is taken in cells, so its addresses may stand in any order: {@code p + q - r} moves p by q - r. */
    private static Term scaled(Term term, Set<String> known) {
        if (!isArithmetic(term) || Terms.parts(term).stream().noneMatch(part -> weight(part, known) != 0)) {
            return withParts(
                    term,
                    Terms.parts(term).stream().map(part -> scaled(part, known)).toList());
        }
        List<Term> added = new ArrayList<>();
        List<Term> subtracted = new ArrayList<>();
        Term cells = split(term, known, added, subtracted);
        if (added.size() - subtracted.size() != 0 && added.size() - subtracted.size() != 1) {
            throw meaningless(term);
        }
        for (Term from : subtracted) {
            cells = sum(WordHelper.DISTANCE.call(added.remove(added.size() - 1), from), BinaryOp.PLUS, cells);
        }
        return added.isEmpty() ? cells : WordHelper.MOVE.call(added.get(0), cells);
    }

    private static Term withParts(Term term, List<Term> parts) {
        if (term instanceof Term.Unary unary) {
            return new Term.Unary(unary.op(), parts.get(0));
        } else if (term instanceof Term.Binary binary) {
            return new Term.Binary(binary.op(), parts.get(0), parts.get(1));
        }
        return term instanceof Term.Conditional ? new Term.Conditional(parts.get(0), parts.get(1), parts.get(2)) : term;
    }

    /** Sorts the addresses of a sum by their signs, and gives the rest of it. */
    private static Term split(Term term, Set<String> known, List<Term> added, List<Term> subtracted) {
        if (term instanceof Term.Binary sum && (sum.op() == BinaryOp.PLUS || sum.op() == BinaryOp.MINUS)) {
            Term left = split(sum.left(), known, added, subtracted);
            return sum(
                    left,
                    sum.op(),
                    sum.op() == BinaryOp.PLUS
                            ? split(sum.right(), known, added, subtracted)
                            : split(sum.right(), known, subtracted, added));
        } else if (isAddress(term, known)) {
            added.add(scaled(term, known));
            return Term.NULL;
        } else if (isArithmetic(term) && Terms.parts(term).stream().anyMatch(part -> weight(part, known) != 0)) {
            throw meaningless(term);
        }
        return scaled(term, known);
    }

    private static Term sum(Term left, BinaryOp op, Term right) {
        if (right.equals(Term.NULL)) {
            return left;
        }
        return left.equals(Term.NULL) && op == BinaryOp.PLUS ? right : new Term.Binary(op, left, right);
    }

    private static IllFormed meaningless(Term term) {
        return new IllFormed("C cannot compute " + term(term)
                + ": an address can only be compared, moved by a number of cells, or subtracted from another");
    }
}
