package org.pika.lang.middle.passes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;

/**
 * Chooses the layouts within one instance. Going backwards, each new value learns the layout of the first place that
 * it reaches; going forwards, a value that meets another layout is converted.
 */
final class LayoutInference {
    private final ChooseLayouts pass;
    private final ChooseLayouts.Instance instance;
    private final Routine source;
    private final Map<Variable, Form> wanted = new HashMap<>();

    LayoutInference(ChooseLayouts pass, ChooseLayouts.Instance instance) {
        this.pass = pass;
        this.instance = instance;
        this.source = pass.program().routines().get(instance.routine());
    }

    Routine routine(String name) {
        List<Body> nodes = source.body().nodes();
        for (int i = nodes.size() - 1; i >= 0; i--) {
            gatherWishes(nodes.get(i));
        }
        List<Variable> parameters = typed(source.parameters(), instance.forms().parameters());
        Body body = rewrite(source.body(), Renaming.NONE.with(source.parameters(), parameters));
        return new Routine(
                name,
                source.origin(),
                source.meaning(),
                parameters,
                instance.forms().result(),
                body);
    }

    private static List<Variable> typed(List<Variable> variables, List<Form> forms) {
        List<Variable> typed = new ArrayList<>();
        variables.forEach(variable -> typed.add(new Variable(variable.name(), forms.get(typed.size()))));
        return typed;
    }

    private void gatherWishes(Body node) {
        if (node instanceof Body.Return result) {
            wish(List.of(result.value()), List.of(instance.forms().result()));
        } else if (node instanceof Body.Let let) {
            Form form = formOf(let);
            wanted.put(let.variable(), form);
            if (let.operation() instanceof Operation.Call call && call.callee().equals(source.name())) {
                wish(call.operands(), instance.forms().parameters());
            }
            wish(let.operation().operands(), required(let.operation(), form));
        }
    }

    private void wish(List<Value> operands, List<Form> forms) {
        for (int i = 0; i < operands.size(); i++) {
            if (operands.get(i) instanceof Value.Use use && forms.get(i) instanceof Form.Laid) {
                wanted.put(use.variable(), ChooseLayouts.stored(forms.get(i)));
            }
        }
    }

    private Form formOf(Body.Let let) {
        Variable variable = let.variable();
        if (!(variable.form() instanceof Form.Plain plain && plain.type() instanceof Type.Data type)) {
            return ChooseLayouts.stored(variable.form());
        }
        if (let.operation() instanceof Operation.Construct construct) {
            return wanted.containsKey(variable) ? wanted.get(variable) : unconstrained(type, construct.position());
        }
        Operation.Call call = (Operation.Call) let.operation();
        Form fixed = fixed(pass.signature(call.callee()).result(), call.stated().result());
        if (fixed instanceof Form.Laid || wanted.containsKey(variable)) {
            return fixed instanceof Form.Laid ? ChooseLayouts.stored(fixed) : wanted.get(variable);
        }
        Form own = instance.forms().result();
        return pass.isRecursive(source.name(), call.callee()) && own.type().equals(type)
                ? own
                : unconstrained(type, call.position());
    }

    private Form unconstrained(Type.Data type, Position position) {
        return instance.defaults().containsKey(type) ? instance.defaults().get(type) : pass.onlyLayout(type, position);
    }

    /** The signature's layout, or else the call's; and the call's mode, or else the signature's. */
    private static Form fixed(Form declared, Form stated) {
        if (declared instanceof Form.Laid signature
                && stated instanceof Form.Laid call
                && call.mode() != Form.Mode.UNSTATED) {
            return signature.with(call.mode());
        }
        return declared instanceof Form.Laid ? declared : stated;
    }

    /** What an operation asks of its operands. A form that is not {@link Form.Laid} asks nothing. */
    private List<Form> required(Operation operation, Form result) {
        if (operation instanceof Operation.Construct construct) {
            return fieldForms(result, construct.constructor());
        }
        if (operation instanceof Operation.Call call) {
            List<Form> forms = new ArrayList<>();
            for (Form declared : pass.signature(call.callee()).parameters()) {
                forms.add(fixed(declared, call.stated().parameters().get(forms.size())));
            }
            return forms;
        }
        return List.of(result);
    }

    private List<Form> fieldForms(Form whole, Constructor constructor) {
        Layout layout = pass.program().source().layouts().get(((Form.Laid) whole).layout());
        List<Form> forms = new ArrayList<>();
        for (Type type : constructor.fields()) {
            Optional<Slot.Nested> nested = ((Variant.Block) layout.variant(constructor))
                    .fields()
                    .get(forms.size())
                    .nested();
            forms.add(nested.<Form>map(inner -> new Form.Laid((Type.Data) type, inner.layout(), Form.Mode.UNSTATED))
                    .orElseGet(() -> new Form.Plain(type)));
        }
        return forms;
    }

    private Body rewrite(Body body, Renaming names) {
        if (body instanceof Body.Let let) {
            return let(let, names);
        } else if (body instanceof Body.If test) {
            return new Body.If(names.apply(test.condition()), rewrite(test.yes(), names), rewrite(test.no(), names));
        } else if (body instanceof Body.Match match) {
            Value.Use subject = names.apply(match.subject());
            List<Body.Arm> arms = new ArrayList<>();
            for (Body.Arm arm : match.arms()) {
                List<Variable> fields =
                        typed(arm.fields(), fieldForms(subject.variable().form(), arm.constructor()));
                arms.add(
                        new Body.Arm(arm.constructor(), fields, rewrite(arm.body(), names.with(arm.fields(), fields))));
            }
            return new Body.Match(subject, arms, match.otherwise().map(otherwise -> rewrite(otherwise, names)));
        } else if (body instanceof Body.Return result) {
            List<Value> value = List.of(names.apply(result.value()));
            return converting(
                    value, List.of(instance.forms().result()), converted -> new Body.Return(converted.get(0)));
        }
        return body;
    }

    private Body let(Body.Let let, Renaming names) {
        Operation operation = names.apply(let.operation());
        // Asked again, since an earlier call may have settled a foreign function's layouts by now.
        Variable variable = new Variable(let.variable().name(), formOf(let));
        List<Form> required = required(operation, variable.form());
        return converting(operation.operands(), required, operands -> {
            if (operation instanceof Operation.Convert) {
                return rewrite(let.rest(), names.with(let.variable(), operands.get(0)));
            }
            Operation chosen = operation instanceof Operation.Call call
                    ? call(call, operands, required, variable.form())
                    : operation.with(operands);
            return new Body.Let(variable, chosen, rewrite(let.rest(), names.with(let.variable(), variable)));
        });
    }

    private Operation call(Operation.Call call, List<Value> operands, List<Form> required, Form result) {
        List<Form> forms = new ArrayList<>();
        for (Value operand : operands) {
            forms.add(
                    operand instanceof Value.Use use
                            ? use.variable().form()
                            : new Form.Plain(required.get(forms.size()).type()));
        }
        String callee =
                pass.instance(call.callee(), new Form.Arrow(forms, result), instance.defaults(), call.position());
        return new Operation.Call(callee, operands, new Form.Arrow(required, result), call.position());
    }

    /** Converts each operand that is not in its required layout, and goes on with the converted ones. */
    private static Body converting(List<Value> operands, List<Form> required, Function<List<Value>, Body> rest) {
        List<Value> converted = new ArrayList<>(operands);
        for (int i = 0; i < operands.size(); i++) {
            if (operands.get(i) instanceof Value.Use use
                    && required.get(i) instanceof Form.Laid laid
                    && !laid.layout().equals(use.variable().layout())) {
                Variable variable = new Variable(use.variable().name(), ChooseLayouts.stored(laid));
                converted.set(i, new Value.Use(variable, use.position()));
            }
        }
        Body body = rest.apply(converted);
        for (int i = operands.size() - 1; i >= 0; i--) {
            if (converted.get(i) != operands.get(i)) {
                body = new Body.Let(
                        ((Value.Use) converted.get(i)).variable(),
                        new Operation.Convert((Value.Use) operands.get(i)),
                        body);
            }
        }
        return body;
    }
}
