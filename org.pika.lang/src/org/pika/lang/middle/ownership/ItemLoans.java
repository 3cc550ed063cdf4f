package org.pika.lang.middle.ownership;

import com.google.common.base.Suppliers;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pcollections.HashTreePSet;
import org.pcollections.PSet;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.Containment;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.synth.ssl.ArrayOperation;

/**
 * Which of the items that one routine reads from arrays are treated as borrowed. Such an item is only lent, and dropped whole
 * before its array may change, so the C {@linkplain org.pika.synth.c.lowering.CopyElision does without} both its copy and its drop.
 */
final class ItemLoans {
    private final ProcedureTable procedures;
    private final Routine routine;
    private final Lookahead ahead;
    private final Supplier<Containment> containment = Suppliers.memoize(this::containment);

    ItemLoans(ProcedureTable procedures, Routine routine, Lookahead ahead) {
        this.procedures = procedures;
        this.routine = routine;
        this.ahead = ahead;
    }

    /** Whether the item that a let reads can stay a loan for as long as it is used. Otherwise it is copied at once. */
    boolean lasts(Body.Let read, Variable array, PathState path) {
        return path.held(array) instanceof Held.Borrowed
                || outlives(containment.get().overlapping(array), read.rest(), HashTreePSet.singleton(read.variable()));
    }

    boolean isRead(Body.Let let) {
        return let.operation() instanceof Operation.Call call
                && procedures.operation(call).equals(Optional.of(ArrayOperation.AT))
                && procedures.layouts().ownsMemory(let.variable());
    }

    /** Whether nothing wants to consume the lenders for as long as the item, a part of it or a holder of it is used. */
    private boolean outlives(Set<Variable> lenders, Body body, PSet<Variable> loans) {
        if (loans.stream().noneMatch(ahead.live(body)::contains)) {
            return true;
        }
        PSet<Variable> more = loans;
        boolean usesLoan = Value.dataIn(body.operands()).stream().anyMatch(loans::contains);
        if (body instanceof Body.Match match && usesLoan) {
            for (Body.Arm arm : match.arms()) {
                more = more.plusAll(arm.fields().stream()
                        .filter(procedures.layouts()::hasMemory)
                        .toList());
            }
        } else if (body instanceof Body.Let let) {
            if (mayConsume(let, lenders) || usesLoan && isJump(let)) {
                return false;
            }
            more = usesLoan && (let.operation() instanceof Operation.Construct || isRead(let))
                    ? loans.plus(let.variable())
                    : loans;
        }
        PSet<Variable> all = more;
        return body.next().stream().allMatch(next -> outlives(lenders, next, all));
    }

    private boolean mayConsume(Body.Let let, Set<Variable> lenders) {
        return let.operation() instanceof Operation.Call call
                && IntStream.range(0, call.operands().size())
                        .filter(i ->
                                call.operands().get(i) instanceof Value.Use use && lenders.contains(use.variable()))
                        .anyMatch(i -> isJump(let) || procedures.reuse().mayConsume(call, i));
    }

    /** A loop must not keep the lender for the rounds to come. */
    private boolean isJump(Body.Let let) {
        return let.operation() instanceof Operation.Call call
                && procedures.isRecursive(routine.name(), call.callee())
                && (let.isReturned() || ahead.isHole(let.variable()));
    }

    private Containment containment() {
        Containment all = new Containment();
        for (Body node : routine.body().nodes()) {
            if (node instanceof Body.Match match) {
                match.arms().forEach(arm -> all.add(match.subject().variable(), arm.fields()));
            } else if (node instanceof Body.Let let && let.operation() instanceof Operation.Construct) {
                all.add(let.variable(), Value.dataIn(let.operands()));
            }
        }
        return all;
    }
}
