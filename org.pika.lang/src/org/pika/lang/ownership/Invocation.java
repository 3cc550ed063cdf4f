package org.pika.lang.ownership;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.pika.lang.core.Form;
import org.pika.lang.core.MemoryNote;
import org.pika.lang.flat.Operation;
import org.pika.lang.flat.Value;
import org.pika.lang.flat.Variable;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Term;

/** One call or conversion: chooses which arguments it consumes, and with that which procedure it runs. */
final class Invocation {
    private final Procedures procedures;
    private final PathState path;
    private final Memory memory;
    private final Operation operation;
    private final Variable result;
    private final List<Term> arguments = new ArrayList<>();
    private final List<Variable> lent = new ArrayList<>();
    private Signature callee;

    /** The operation holds a reference to each of its operands. */
    Invocation(Procedures procedures, PathState path, Memory memory, Operation operation, Variable result) {
        this.procedures = procedures;
        this.path = path;
        this.memory = memory;
        this.operation = operation;
        this.result = result;
    }

    Signature callee() {
        return callee;
    }

    List<Term> arguments() {
        return arguments;
    }

    /**
     * Makes the call.
     *
     * @param links those that the result is to have
     * @param keepSpares whether the caller has a use for its spare blocks afterwards
     */
    void perform(Term value, List<Term> links, Supplier<Term> cell, boolean isRecursive, boolean keepSpares) {
        List<Term> related =
                new ArrayList<>(operation.operands().stream().map(path::term).toList());
        List<Form> forms = forms(isRecursive);
        pass(forms);
        List<Spare> spares = keepSpares ? List.of() : handOverSpares();
        callee = operation instanceof Operation.Call call
                ? procedures.instance(
                        call.callee(), forms, spares.stream().map(Spare::shape).toList())
                : conversion((Form.Laid) forms.get(0));
        spares.forEach(spare -> arguments.add(spare.base()));
        if (callee.takesLinks()) {
            arguments.addAll(links);
        }
        arguments.add(cell.get());
        if (callee.role() == Signature.Role.COPY) {
            memory.callHelper(callee, arguments, related.get(0));
        } else {
            related.add(value);
            path.state(new Term.Relation(callee.relation(), related));
            path.add(new Heaplet.Func(callee.name(), arguments));
        }
        lent.forEach(memory::release);
    }

    private Signature conversion(Form.Laid from) {
        Value.Use source = ((Operation.Convert) operation).source();
        memory.note(
                MemoryNote.Kind.CONVERSION,
                source.position(),
                "this value is laid out as `" + from.layout() + "` and needed as `" + result.layout() + "`");
        return procedures.conversion(from, procedures.layouts().of(result));
    }

    private List<Spare> handOverSpares() {
        List<Spare> given = new ArrayList<>();
        for (Spare spare : path.spares()) {
            long alike =
                    given.stream().filter(other -> other.size() == spare.size()).count();
            if (alike < procedures.appetites().spares(operation, result, spare.size())) {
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
            if (procedures.appetites().canReuse(call.callee(), i) && statedMode(call, i) != Form.Mode.READONLY) {
                wanted.add(operands.get(i));
            }
        }
        List<Form> forms = new ArrayList<>();
        for (int i = 0; i < operands.size(); i++) {
            Value operand = operands.get(i);
            Form.Mode stated = statedMode(call, i);
            // Within a recursion, what the caller would have to free afterwards is passed on, to keep a loop a loop.
            boolean inferred = procedures.appetites().canReuse(call.callee(), i)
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
            Form form = forms.get(arguments.size());
            if (operand instanceof Value.Use use && operand.isData()) {
                List<Term> root = Layouts.nullLinks(procedures.layouts().of(use.variable()));
                if (Signature.consumes(form)) {
                    arguments.add(memory.take(use, foreign ? root : memory.easiestLinks(use), recipient));
                } else {
                    Value.Use readable = foreign ? memory.under(use, root, recipient) : use;
                    arguments.add(memory.lend(readable));
                    lent.add(readable.variable());
                }
            } else if (form instanceof Form.ByAddress) {
                Term cell = path.temp(path.names().claim("argument"));
                path.write(cell, 0, path.term(operand));
                arguments.add(cell);
            } else {
                arguments.add(path.term(operand));
            }
        }
    }
}
