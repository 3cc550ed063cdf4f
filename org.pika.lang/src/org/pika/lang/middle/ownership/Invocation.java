package org.pika.lang.middle.ownership;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.pika.lang.core.Form;
import org.pika.lang.core.Position;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.ownership.Ghost;
import org.pika.lang.ownership.Operand;
import org.pika.lang.ownership.ProcedureSignature;
import org.pika.lang.ownership.Step;
import org.pika.lang.ownership.Target;

/** One call or conversion: chooses which arguments it consumes, and with that which procedure it runs. */
final class Invocation {
    private final ProcedureTable procedures;
    private final PathState path;
    private final Transfers transfers;
    private final Operation operation;
    private final Variable result;
    private final List<Operand> passed = new ArrayList<>();
    private final List<Variable> lent = new ArrayList<>();

    /** The operation holds a reference to each of its operands. */
    Invocation(ProcedureTable procedures, PathState path, Transfers transfers, Operation operation, Variable result) {
        this.procedures = procedures;
        this.path = path;
        this.transfers = transfers;
        this.operation = operation;
        this.result = result;
    }

    List<Operand> operands() {
        return passed;
    }

    /**
     * Makes the call, and says of which procedure.
     *
     * @param links those that the result is to have
     * @param keepSpares whether the caller has a use for its spare blocks afterwards
     */
    ProcedureSignature perform(Ghost outcome, List<Value> links, Target cell, boolean isRecursive, boolean keepSpares) {
        List<Form> forms = forms(isRecursive);
        pass(forms);
        List<Spare> spares = keepSpares ? List.of() : handOverSpares();
        ProcedureSignature callee = operation instanceof Operation.Call call
                ? procedures.instance(
                        call.callee(), forms, spares.stream().map(Spare::shape).toList())
                : procedures.conversion(
                        (Form.Laid) forms.get(0), procedures.layouts().of(result));
        List<Value> chosen = callee.takesLinks() ? links : List.of();
        if (callee.role() == ProcedureSignature.Role.COPY) {
            path.add(new Step.Copy(callee, passed.get(0), chosen, cell, Optional.empty()));
        } else {
            Position position = operation instanceof Operation.Call call
                    ? call.position()
                    : ((Operation.Convert) operation).source().position();
            path.add(new Step.Call(
                    callee, passed, spares.stream().map(Spare::base).toList(), chosen, cell, outcome, position));
        }
        lent.forEach(transfers::release);
        return callee;
    }

    private List<Spare> handOverSpares() {
        List<Spare> given = new ArrayList<>();
        for (Spare spare : path.spares()) {
            long alike = given.stream()
                    .filter(other -> other.size().equals(spare.size()))
                    .count();
            if (alike < procedures.reuse().spares(operation, result, spare.size())) {
                given.add(spare);
            }
        }
        path.spares().removeAll(given);
        path.freeSpares();
        return given;
    }

    private List<Form> forms(boolean isRecursive) {
        List<Value> operands = operation.operands();
        if (!(operation instanceof Operation.Call call)) {
            return List.of(moded(operands.get(0), path.isMovable(operands.get(0))));
        }
        if (procedures.isForeign(call)) {
            return procedures.foreign(call.callee()).forms().parameters();
        }
        List<Value> wanted = new ArrayList<>();
        for (int i = 0; i < operands.size(); i++) {
            if (procedures.reuse().canReuse(call.callee(), i) && statedMode(call, i) != Form.Mode.READONLY) {
                wanted.add(operands.get(i));
            }
        }
        List<Form> forms = new ArrayList<>();
        for (int i = 0; i < operands.size(); i++) {
            Value operand = operands.get(i);
            Form.Mode stated = statedMode(call, i);
            // Within a recursion, what the caller would have to free afterwards is passed on, to keep a loop a loop.
            boolean inferred = procedures.reuse().canReuse(call.callee(), i)
                    ? isWorthTaking(operand, wanted)
                    : isRecursive && path.isMovable(operand) && !isWord(operand);
            forms.add(
                    operand.isData()
                            ? moded(operand, stated == Form.Mode.UNSTATED ? inferred : stated == Form.Mode.MUTABLE)
                            : new Form.Plain(call.stated().parameters().get(i).type()));
        }
        return forms;
    }

    private static Form.Mode statedMode(Operation.Call call, int index) {
        return call.stated().parameters().get(index) instanceof Form.Laid laid ? laid.mode() : Form.Mode.UNSTATED;
    }

    private boolean isWord(Value operand) {
        return !(operand instanceof Value.Use use) || path.held(use.variable()) instanceof Held.Word;
    }

    /** For a callee that can reuse it: whether handing the argument over copies no more than lending it would. */
    private boolean isWorthTaking(Value operand, List<Value> wanted) {
        if (path.isMovable(operand)) {
            return true;
        }
        Variable variable = ((Value.Use) operand).variable();
        Held held = path.held(variable);
        return held instanceof Held.Planned
                || held instanceof Held.Owned && path.references(variable) == Collections.frequency(wanted, operand);
    }

    private Form moded(Value operand, boolean consumed) {
        return procedures.moded(procedures.layouts().of(((Value.Use) operand).variable()), consumed);
    }

    private void pass(List<Form> forms) {
        boolean foreign = operation instanceof Operation.Call call && procedures.isForeign(call);
        String recipient =
                operation instanceof Operation.Call call ? "`" + procedures.functionOf(call) + "`" : "the conversion";
        for (Value operand : operation.operands()) {
            Form form = forms.get(passed.size());
            if (operand instanceof Value.Use use && operand.isData()) {
                List<Value> root = LayoutTable.nullLinks(procedures.layouts().of(use.variable()));
                if (ProcedureSignature.consumes(form)) {
                    passed.add(transfers.take(use, foreign ? root : transfers.easiestLinks(use), recipient));
                } else {
                    Value.Use readable = foreign ? transfers.under(use, root, recipient) : use;
                    passed.add(transfers.lend(readable));
                    lent.add(readable.variable());
                }
            } else if (form instanceof Form.ByAddress) {
                Value.Use cell = path.pointer("argument");
                path.add(new Step.Spill(cell, path.scalar(operand)));
                passed.add(new Operand(Operand.Transfer.ADDRESS, cell, path.ghost(operand)));
            } else {
                passed.add(Operand.plain(path.scalar(operand)));
            }
        }
    }
}
