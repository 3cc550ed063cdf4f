package org.pika.synth.c.lowering;

import java.util.List;
import java.util.function.BiPredicate;
import org.pcollections.HashTreePSet;
import org.pcollections.PSet;
import org.pika.synth.program.Statement;
import org.pika.synth.ssl.Term;

/**
 * Whether {@code Loans.v} can follow the loans of a procedure. It sets an owned array aside until no item is on loan that
 * was borrowed since, and then forgets the parts of other borrowed values that were opened meanwhile.
 */
final class LoanSpans {
    private final ProcedureRevision revision;
    private final CLayouts layouts;
    private final BiPredicate<Statement.Call, Statement.Call> consumes;
    private PSet<Term> borrowed;

    /** The reads from the arrays that are set aside, and the items that must come back first. */
    private PSet<Statement.Call> reads = HashTreePSet.empty();

    private PSet<String> items = HashTreePSet.empty();

    /** The borrowed blocks that were opened in a span, their cells that point to more, and what was loaded from those. */
    private PSet<Term> opened = HashTreePSet.empty();

    private PSet<Term> links = HashTreePSet.empty();
    private PSet<Term> fleeting = HashTreePSet.empty();

    /** Those blocks and pointers, once their span has ended. */
    private PSet<Term> lost = HashTreePSet.empty();

    private PSet<Term> forgotten = HashTreePSet.empty();

    /** {@code consumes} says whether a call may consume the array from which another copies an item. */
    LoanSpans(
            ProcedureRevision revision,
            CLayouts layouts,
            BiPredicate<Statement.Call, Statement.Call> consumes,
            PSet<Term> borrowed) {
        this.revision = revision;
        this.layouts = layouts;
        this.consumes = consumes;
        this.borrowed = borrowed;
    }

    boolean areFollowed(List<Statement> body) {
        for (int i = 0; i < body.size(); i++) {
            if (revision.itemForgoneBy(body.get(i)).isPresent()) {
                endAll(body.subList(i, body.size()));
            } else if (!follows(body.get(i))) {
                return false;
            }
        }
        return true;
    }

    private boolean follows(Statement statement) {
        if (statement instanceof Statement.If test) {
            return inBranch().areFollowed(test.yes()) && inBranch().areFollowed(test.no());
        } else if (statement instanceof Statement.Match match) {
            return !forgotten.contains(match.subject())
                    && match.arms().stream().allMatch(arm -> opening(match, arm).areFollowed(arm.body()))
                    && match.otherwise().stream().allMatch(rest -> inBranch().areFollowed(rest));
        } else if (statement instanceof Statement.Load load) {
            Term cell = Term.address(load.base(), load.offset());
            Term loaded = new Term.Var(load.name());
            borrowed = borrowed.contains(load.base()) ? borrowed.plus(loaded) : borrowed;
            fleeting = links.contains(cell) ? fleeting.plus(loaded) : fleeting;
            return !lost.contains(load.base());
        } else if (statement instanceof Statement.Let let && borrowed.contains(let.value())) {
            borrowed = borrowed.plus(new Term.Var(let.name()));
            return !fleeting.contains(let.value()) && !forgotten.contains(let.value());
        } else if (statement instanceof Statement.Call call) {
            revision.itemLentBy(call).ifPresent(item -> start(item, call));
            if (reads.stream().anyMatch(read -> consumes.test(call, read))) {
                return false;
            }
        }
        return statement instanceof Statement.Trap
                || statement instanceof Statement.Unreachable
                || forgotten.stream().noneMatch(pointer -> Unpacking.mayUse(statement, pointer));
    }

    private void start(String item, Statement.Call read) {
        reads = borrowed.contains(read.arguments().get(1)) ? reads : reads.plus(read);
        items = reads.isEmpty() ? items : items.plus(item);
        borrowed = borrowed.plus(new Term.Var(item));
    }

    /** The loans in a row of frees end together. */
    private void endAll(List<Statement> rest) {
        items = items.minusAll(rest.stream()
                .takeWhile(each ->
                        each instanceof Statement.Call call && call.arguments().size() == 1)
                .flatMap(free -> revision.itemForgoneBy(free).stream())
                .toList());
        if (items.isEmpty()) {
            reads = HashTreePSet.empty();
            forgotten = forgotten.plusAll(fleeting);
            lost = lost.plusAll(opened);
        }
    }

    private LoanSpans opening(Statement.Match match, Statement.Arm arm) {
        LoanSpans branch = inBranch();
        if (!items.isEmpty() && borrowed.contains(match.subject())) {
            branch.opened = opened.plus(match.subject());
            branch.links = links.plusAll(
                    layouts.get(match.predicate()).representation().variants().get(arm.clause()).fields().stream()
                            .filter(field -> field.nested()
                                    .filter(it -> layouts.get(it.layout()).ownsMemory())
                                    .isPresent())
                            .map(field -> Term.address(match.subject(), field.cell()))
                            .toList());
        }
        return branch;
    }

    private LoanSpans inBranch() {
        LoanSpans branch = new LoanSpans(revision, layouts, consumes, borrowed);
        branch.reads = reads;
        branch.items = items;
        branch.opened = opened;
        branch.links = links;
        branch.fleeting = fleeting;
        branch.lost = lost;
        branch.forgotten = forgotten;
        return branch;
    }
}
