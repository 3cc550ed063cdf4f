package org.pika.lang.middle.ownership;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.pika.lang.core.Form;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;

/** Chooses which of its arguments a call consumes. */
final class ModeChoice {
    private final ProcedureTable procedures;
    private final PathState path;
    private final Operation.Call call;
    private final List<Value> operands;

    /** Where a call stands in its caller's recursion. */
    enum Site {
        OUTSIDE,
        /** It is recursive, and the caller goes on afterwards. */
        INNER,
        /** It is recursive and comes last, so it is a jump if nothing is left to free. */
        LAST
    }

    private ModeChoice(ProcedureTable procedures, PathState path, Operation.Call call) {
        this.procedures = procedures;
        this.path = path;
        this.call = call;
        this.operands = call.operands();
    }

    static List<Form> of(ProcedureTable procedures, PathState path, Operation operation, Site site) {
        if (!(operation instanceof Operation.Call call)) {
            Value.Use source = ((Operation.Convert) operation).source();
            return List.of(procedures.moded(
                    procedures.layouts().of(source.variable()),
                    path.isMovable(source)
                            && !procedures.layouts().isPlain(source.variable())
                            && !procedures
                                    .layouts()
                                    .of(source.variable())
                                    .representation()
                                    .isArray()));
        }
        return procedures.isForeign(call)
                ? procedures.foreign(call.callee()).forms().parameters()
                : new ModeChoice(procedures, path, call).choose(site);
    }

    private List<Form> choose(Site site) {
        List<Integer> open = IntStream.range(0, operands.size())
                .filter(i -> operands.get(i).isData()
                        && !procedures.layouts().isPlain(variable(i))
                        && stated(i) == Form.Mode.UNSTATED)
                .boxed()
                .toList();
        Set<Integer> consumed = new HashSet<>();
        for (int i : open) {
            // Within a recursion, what the caller would have to free afterwards is passed on, to keep a loop a loop.
            if (canReuse(i)
                    ? isWorthTaking(i)
                    : site != Site.OUTSIDE && path.isMovable(operands.get(i)) && hasMemory(i)) {
                consumed.add(i);
            }
        }
        if (procedures.reuse().isPart(call)) {
            // An empty value fits either mode, and keeping its own spares the part an instance.
            consumed.removeIf(i -> held(i) instanceof Held.Word word && word.wasBorrowed());
        }
        if (site == Site.LAST) {
            consumed.addAll(heldAsGarbage(
                    open.stream().filter(i -> !consumed.contains(i)).toList()));
        }
        List<Form> forms = forms(consumed);
        if (procedures.modes().admits(call.callee(), forms)) {
            return forms;
        }
        // What is owned stays so round a recursion, so this copies each argument once, on the way in.
        open.stream().filter(i -> canReuse(i) || site != Site.OUTSIDE).forEach(consumed::add);
        return forms(consumed);
    }

    /** Of the arguments that would be lent to the next round, those that must be handed over, even as a copy. */
    private List<Integer> heldAsGarbage(List<Integer> lent) {
        Set<Variable> inUse = new HashSet<>();
        lent.stream()
                .filter(i -> !isCounted(i) && procedures.reuse().persistent().persists(call.callee(), i))
                .forEach(i -> addWithContents(variable(i), inUse));
        return lent.stream()
                .filter(i -> !path.isLoan(operands.get(i)) && !inUse.contains(variable(i)))
                .toList();
    }

    private void addWithContents(Variable variable, Set<Variable> found) {
        if (found.add(variable)) {
            Value.dataIn(path.held(variable).contents()).forEach(field -> addWithContents(field, found));
        }
    }

    /** For a callee that can reuse it: whether handing the argument over copies no more than lending it would. */
    private boolean isWorthTaking(int index) {
        long wanted = IntStream.range(0, operands.size())
                .filter(i ->
                        operands.get(i).equals(operands.get(index)) && canReuse(i) && stated(i) != Form.Mode.READONLY)
                .count();
        return path.isMovable(operands.get(index))
                || held(index) instanceof Held.Planned && !path.isLoan(operands.get(index))
                || held(index) instanceof Held.Owned && path.references(variable(index)) == wanted;
    }

    private List<Form> forms(Set<Integer> consumed) {
        return IntStream.range(0, operands.size())
                .<Form>mapToObj(i -> operands.get(i).isData()
                        ? procedures.passed(
                                procedures.layouts().of(variable(i)),
                                consumed.contains(i) || stated(i) == Form.Mode.MUTABLE)
                        : new Form.Plain(call.stated().parameters().get(i).type()))
                .toList();
    }

    private Form.Mode stated(int index) {
        return call.stated().parameters().get(index) instanceof Form.Laid laid ? laid.mode() : Form.Mode.UNSTATED;
    }

    private boolean canReuse(int index) {
        return procedures.reuse().canReuse(call.callee(), index);
    }

    private Variable variable(int index) {
        return ((Value.Use) operands.get(index)).variable();
    }

    private Held held(int index) {
        return path.held(variable(index));
    }

    private boolean hasMemory(int index) {
        return !(held(index) instanceof Held.Word);
    }

    private boolean isCounted(int index) {
        return procedures.layouts().isFreeToCopy(procedures.layouts().of(variable(index)));
    }
}
