package org.pika.lang.middle.ownership;

import java.util.ArrayList;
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
import org.pika.synth.ssl.Width;

/** One call or conversion: passes its arguments and spare blocks to the procedure for their modes. */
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
    ProcedureSignature perform(
            Ghost outcome, List<Value> links, Target cell, ModeChoice.Site site, boolean keepSpares) {
        if (result.isData() && operation instanceof Operation.Call call && !procedures.isForeign(call)) {
            PartialStructs.requireWhole(
                    procedures.layouts(), procedures.layouts().of(result), "a result", call.position());
        }
        List<Form> forms = ModeChoice.of(procedures, path, operation, site);
        pass(forms);
        List<Spare> spares = keepSpares ? List.of() : handOverSpares();
        ProcedureSignature callee = operation instanceof Operation.Call call
                ? procedures.instance(
                        call.callee(), forms, spares.stream().map(Spare::shape).toList())
                : procedures.conversion(
                        (Form.Laid) forms.get(0),
                        procedures.layouts().of(result),
                        ((Operation.Convert) operation).source().position());
        for (int i = 0; i < passed.size(); i++) {
            Width width = callee.forms().parameters().get(i).width();
            if (width.isNarrow() && operation instanceof Operation.Call call) {
                path.fit(passed.get(i).word(), procedures.parameterOf(call, width), call.position());
            }
        }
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
