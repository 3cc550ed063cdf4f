package org.pika.synth.c.lowering;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcollections.HashTreePSet;
import org.pcollections.PSet;
import org.pika.synth.graph.Components;
import org.pika.synth.program.Procedure;
import org.pika.synth.program.Statement;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/**
 * An item or a slice that is copied out of an array, only read, and freed whole, is read where it lies. A certificate
 * checks this step for items, and trusts it for slices.
 *
 * <pre>
 *  let chain = at(i, table);       let chain = peek(i, table);
 *  let n = length(chain);    ==&gt;   let n = length(chain);
 *  free_Sll(chain);
 * </pre>
 *
 * Until that free the array must be borrowed, or no call may consume a value that could hold it. A slice has its head
 * on the C stack, which a recursion is taken off, so it must not span a recursive call.
 */
public final class CopyElision {
    private final SslFile file;
    private final CLayouts layouts;
    private final CopiesAndFrees derived;
    private final Map<String, InPlace> inPlace;
    private final Supplier<Components<String>> recursions;
    private final Map<Statement, Optional<Statement>> replaced = new IdentityHashMap<>();
    private String current;
    private ProcedureRevision revision;

    /** The function that stands for a primitive which copies, and the one, if any, that stands for the free. */
    public record InPlace(String read, Optional<String> end) {}

    public CopyElision(
            SslFile file,
            CLayouts layouts,
            CountFunctions counts,
            Map<String, InPlace> inPlace,
            List<Procedure> program) {
        this.file = file;
        this.layouts = layouts;
        this.derived = counts.derived();
        this.inPlace = inPlace;
        this.recursions = Suppliers.memoize(() -> recursions(program));
    }

    private static Components<String> recursions(List<Procedure> program) {
        Map<String, List<String>> callees = new HashMap<>();
        program.forEach(each -> callees.put(
                each.specification().name(),
                Branches.calls(each.body()).map(Statement.Call::callee).toList()));
        return new Components<>(callees.keySet(), name -> callees.getOrDefault(name, List.of()));
    }

    public Procedure apply(Procedure procedure, ProcedureRevision itsRevision) {
        if (inPlace.isEmpty()) {
            return procedure;
        }
        current = procedure.specification().name();
        revision = itsRevision;
        PSet<Term> borrowed = HashTreePSet.from(given(procedure.specification(), Access.BORROWED)
                .map(each -> each.arguments().get(0))
                .toList());
        List<Statement> body = body(procedure.body(), borrowed);
        if (!new LoanSpans(revision, layouts, (call, read) -> mayConsume(call, arrayOf(read)), borrowed)
                .areFollowed(procedure.body())) {
            revision.depart(Departure.TANGLED_LOAN);
        }
        return new Procedure(procedure.specification(), body);
    }

    private static Stream<Heaplet.Instance> given(Specification contract, Access access) {
        return contract.pre().heap().stream()
                .filter(each -> each instanceof Heaplet.Instance && each.access() == access)
                .map(Heaplet.Instance.class::cast);
    }

    private List<Statement> body(List<Statement> statements, PSet<Term> borrowedBefore) {
        List<Statement> out = new ArrayList<>();
        PSet<Term> borrowed = borrowedBefore;
        for (int i = 0; i < statements.size(); i++) {
            Statement statement = statements.get(i);
            if (statement instanceof Statement.Load load && borrowed.contains(load.base())) {
                borrowed = borrowed.plus(new Term.Var(load.name()));
            } else if (statement instanceof Statement.Call call
                    && inPlace.containsKey(call.callee())
                    && i + 1 < statements.size()
                    && statements.get(i + 1) instanceof Statement.Load result
                    && result.base().equals(Iterables.getLast(call.arguments()))
                    && statements.get(Math.min(i + 2, statements.size() - 1)) instanceof Statement.FreeTemp end
                    && result.base().equals(new Term.Var(end.name()))) {
                InPlace reading = inPlace.get(call.callee());
                boolean lasts =
                        borrowed.contains(call.arguments().get(call.arguments().size() - 2));
                Loan loan = new Loan(
                        new Term.Var(result.name()),
                        lasts ? Optional.empty() : Optional.of(arrayOf(call)),
                        reading.end().isPresent());
                if (loan.isEndedBy(statements.subList(i + 2, statements.size()), HashTreePSet.singleton(loan.item))) {
                    loan.frees.forEach(free ->
                            replaced.put(free, reading.end().map(name -> new Statement.Call(name, free.arguments()))));
                    if (reading.end().isEmpty()) {
                        revision.lend(result.name(), call, loan.frees);
                    }
                    statement = new Statement.Call(reading.read(), call.arguments());
                    borrowed = lasts ? borrowed.plus(loan.item) : borrowed;
                }
            }
            if (replaced.containsKey(statement)) {
                replaced.get(statement).ifPresent(out::add);
            } else {
                out.add(within(statement, borrowed));
            }
        }
        return out;
    }

    private String arrayOf(Statement.Call read) {
        return given(file.specifications().get(read.callee()), Access.BORROWED)
                .findFirst()
                .orElseThrow()
                .predicate();
    }

    private Statement within(Statement statement, PSet<Term> borrowed) {
        return Branches.map(statement, branch -> body(branch, borrowed));
    }

    private boolean mayConsume(Statement.Call call, String array) {
        return given(file.specifications().get(call.callee()), Access.OWNED)
                .anyMatch(each -> layouts.reaches(each.predicate(), array));
    }

    /** One item, and the layout of its array unless that outlives the procedure. */
    private final class Loan {
        private final Term item;
        private final Optional<String> lender;
        private final boolean isOnStack;
        private final List<Statement.Call> frees = new ArrayList<>();

        /** The cells of the item's open blocks that hold no pointer to follow. */
        private final Set<Term> plainCells = new HashSet<>();

        Loan(Term item, Optional<String> lender, boolean isOnStack) {
            this.item = item;
            this.isOnStack = isOnStack;
            this.lender = lender;
        }

        /** Whether every path frees the item or traps, and until then only reads it and these parts of it. */
        boolean isEndedBy(List<Statement> statements, PSet<Term> partsBefore) {
            PSet<Term> parts = partsBefore;
            for (Statement statement : statements) {
                if (statement instanceof Statement.Trap || statement instanceof Statement.Unreachable) {
                    return true;
                } else if (statement instanceof Statement.If test) {
                    return Collections.disjoint(variables(test.condition()), parts)
                            && isEndedBy(test.yes(), parts)
                            && isEndedBy(test.no(), parts);
                } else if (statement instanceof Statement.Match match) {
                    return isEndedBy(match, parts);
                } else if (statement instanceof Statement.Load load && parts.contains(load.base())) {
                    parts = plainCells.contains(Term.address(load.base(), load.offset()))
                            ? parts
                            : parts.plus(new Term.Var(load.name()));
                } else if (statement instanceof Statement.Call call) {
                    if (derived.isFree(call.callee()) && call.arguments().get(0).equals(item)) {
                        return frees.add(call);
                    }
                    if (!onlyReads(call, parts) || isOnStack && recursions.get().together(current, call.callee())) {
                        return false;
                    }
                } else if (parts.stream().anyMatch(part -> Unpacking.mayUse(statement, part))) {
                    return false;
                }
            }
            return false;
        }

        private boolean isEndedBy(Statement.Match match, PSet<Term> parts) {
            for (Statement.Arm arm : match.arms()) {
                List<Term> plain =
                        layouts.get(match.predicate()).representation().variants().get(arm.clause()).fields().stream()
                                .filter(field -> field.nested()
                                        .filter(it -> layouts.get(it.layout()).ownsMemory())
                                        .isEmpty())
                                .map(field -> Term.address(match.subject(), field.cell()))
                                .toList();
                plainCells.addAll(plain);
                boolean ends = isEndedBy(arm.body(), parts);
                plain.forEach(plainCells::remove);
                if (!ends) {
                    return false;
                }
            }
            return match.otherwise().stream().allMatch(rest -> isEndedBy(rest, parts));
        }

        private boolean onlyReads(Statement.Call call, PSet<Term> parts) {
            Specification callee = file.specifications().get(call.callee());
            Set<Term> lent = given(callee, Access.BORROWED)
                    .map(each -> each.arguments().get(0))
                    .collect(Collectors.toSet());
            return IntStream.range(0, call.arguments().size())
                            .allMatch(i -> lent.contains(new Term.Var(
                                            callee.parameters().get(i).name()))
                                    || Collections.disjoint(
                                            variables(call.arguments().get(i)), parts))
                    && lender.stream().noneMatch(array -> mayConsume(call, array));
        }

        private List<Term> variables(Term term) {
            return Terms.variables(term).stream().<Term>map(Term.Var::new).toList();
        }
    }
}
