package org.pika.lang.middle.passes;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.pika.lang.core.Form;
import org.pika.lang.core.LayoutTerm;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.middle.inference.ArrayCall;
import org.pika.lang.middle.inference.LayoutHints;
import org.pika.lang.middle.inference.LayoutOptions;

/**
 * Chooses the layouts within one instance. Going backwards, each new value learns the layout of the first place that it
 * reaches, and what that leaves open from the {@link LayoutFlow} of the arguments; going forwards, a value that meets
 * another layout is converted.
 *
 * <p>The flow must know what the places ask, and a place may itself be open until the flow is known. So the places are
 * visited twice, and only the second visit fills in defaults.
 */
final class LayoutInference {
    private final ChooseLayouts pass;
    private final LayoutOptions options;
    private final ChooseLayouts.Instance instance;
    private final Routine source;
    private final Map<Variable, Form> wanted = new HashMap<>();
    private final Map<Variable, LayoutTerm> suggested = new HashMap<>();
    private LayoutHints hints;

    LayoutInference(ChooseLayouts pass, ChooseLayouts.Instance instance) {
        this.pass = pass;
        this.options = pass.options();
        this.instance = instance;
        this.source = pass.program().routines().get(instance.routine());
    }

    Routine routine(String name) {
        List<Body> backwards = Lists.reverse(source.body().nodes());
        backwards.forEach(node -> gatherWishes(node, this::asked));
        hints = pass.flow()
                .hints(
                        source,
                        instance.forms().parameters(),
                        variable -> options.term(wanted(variable)),
                        instance.defaults());
        wanted.clear();
        for (Body node : backwards) {
            gatherWishes(node, this::formOf);
            if (node instanceof Body.Let let && let.operation() instanceof Operation.Call call) {
                suggest(call, wanted(let.variable()));
            }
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

    private Form wanted(Variable variable) {
        return wanted.getOrDefault(variable, new Form.Plain(variable.form().type()));
    }

    private void gatherWishes(Body node, Function<Body.Let, Form> choose) {
        if (node instanceof Body.Return result) {
            wish(List.of(result.value()), List.of(instance.forms().result()));
        } else if (node instanceof Body.Let let) {
            Form form = choose.apply(let);
            wanted.put(let.variable(), form);
            if (let.operation() instanceof Operation.Call call && call.callee().equals(source.name())) {
                wish(
                        call.operands(),
                        instance.forms().parameters().stream()
                                .map(this::withoutWidths)
                                .toList());
            }
            wish(let.operation().operands(), required(let.operation(), form));
        } else if (node instanceof Body.Match match
                && match.subject().variable().form().type() instanceof Type.Data type
                && !type.arguments().isEmpty()) {
            for (Body.Arm arm : match.arms()) {
                LayoutTerm whole = LayoutHints.forWhole(
                        options,
                        arm.constructor(),
                        arm.fields().stream().map(this::wanted).toList());
                wish(List.of(match.subject()), List.of(Form.stating(type, whole)));
            }
        }
    }

    private void wish(List<Value> operands, List<Form> forms) {
        for (int i = 0; i < operands.size(); i++) {
            if (operands.get(i) instanceof Value.Use use && forms.get(i).statesLayout()) {
                wanted.put(use.variable(), orElse(ChooseLayouts.stored(forms.get(i)), wanted(use.variable())));
            }
        }
    }

    private void suggest(Operation.Call call, Form result) {
        List<LayoutTerm> terms = hints.forArguments(call, result);
        for (int i = 0; i < terms.size(); i++) {
            if (call.operands().get(i) instanceof Value.Use use && use.isData()) {
                suggested.merge(use.variable(), terms.get(i), (later, earlier) -> earlier.orElse(later));
            }
        }
    }

    /** A recursive call keeps the caller's layouts, but an argument that it builds anew may not fit their widths. */
    private Form withoutWidths(Form form) {
        LayoutTerm term = options.term(form);
        return term.hasWidths() ? Form.stating(form.type(), term.withoutWidths()) : form;
    }

    /** The first form, with what it leaves open from the second. */
    private Form orElse(Form first, Form second) {
        if (first instanceof Form.Partial partial) {
            return new Form.Partial(partial.type(), partial.layout().orElse(options.term(second)), partial.mode());
        }
        return first.statesLayout() ? first : second;
    }

    /** What the source and the places that a new value reaches say of its layout. */
    private Form asked(Body.Let let) {
        Variable variable = let.variable();
        Form form = orElse(variable.form(), wanted(variable));
        if (variable.isData() && let.operation() instanceof Operation.Call call) {
            form = orElse(
                    Form.stating(
                            form.type(),
                            pass.flow().arrayCall(call).map(ArrayCall::result).orElse(LayoutTerm.OPEN)),
                    form);
            Form own = instance.forms().result();
            boolean keeps =
                    pass.isRecursive(source.name(), call.callee()) && own.type().equals(form.type());
            form = orElse(
                    fixed(pass.signature(call.callee()).result(), call.stated().result()),
                    keeps ? orElse(form, own) : form);
        }
        return variable.isData() ? ChooseLayouts.stored(form) : ChooseLayouts.stored(variable.form());
    }

    private Form formOf(Body.Let let) {
        Form asked = asked(let);
        if (asked instanceof Form.Laid || !(asked.type() instanceof Type.Data type)) {
            return asked;
        }
        Variable variable = let.variable();
        LayoutTerm known = options.term(asked)
                .orElse(hints.of(variable))
                .orElse(suggested.getOrDefault(variable, LayoutTerm.OPEN));
        Position position = let.operation()
                .match(
                        compute -> source.origin().position(),
                        Operation.Construct::position,
                        Operation.Call::position,
                        convert -> convert.source().position());
        return instance.defaults().complete(known, type, position);
    }

    /** The signature's layout, or else the call's; and the call's mode, or else the signature's. */
    private Form fixed(Form declared, Form stated) {
        if (!declared.statesLayout()) {
            return stated;
        }
        Form form = declared instanceof Form.Partial && stated instanceof Form.Laid ? stated : orElse(declared, stated);
        return form.with(stated.mode() == Form.Mode.UNSTATED ? declared.mode() : stated.mode());
    }

    /** What an operation asks of its operands. */
    private List<Form> required(Operation operation, Form result) {
        if (operation instanceof Operation.Construct construct) {
            return options.fieldForms(result, construct.constructor());
        }
        Optional<ArrayCall> onArray = pass.flow().arrayCall(operation);
        if (onArray.isPresent()) {
            return onArray.get().items(result);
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

    /** The same, where what is asked only in part is otherwise as the operand has it. */
    private List<Form> requiredInFull(Operation operation, Form result) {
        List<Form> forms = new ArrayList<>();
        for (Form form : required(operation, result)) {
            forms.add(
                    form instanceof Form.Partial partial
                                    && operation.operands().get(forms.size()) instanceof Value.Use use
                            ? instance.defaults()
                                    .complete(
                                            options.term(orElse(
                                                    partial, use.variable().form())),
                                            partial.type(),
                                            use.position())
                                    .with(partial.mode())
                            : form);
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
                List<Variable> fields = typed(
                        arm.fields(), options.fieldForms(subject.variable().form(), arm.constructor()));
                arms.add(
                        new Body.Arm(arm.constructor(), fields, rewrite(arm.body(), names.with(arm.fields(), fields))));
            }
            return new Body.Match(subject, arms, match.otherwise().map(otherwise -> rewrite(otherwise, names)));
        } else if (body instanceof Body.Return result) {
            List<Value> value = List.of(names.apply(result.value()));
            return converting(
                    value, List.of(instance.forms().result()), converted -> new Body.Return(converted.get(0)));
        }
        return names.apply((Body.Trap) body);
    }

    private Body let(Body.Let let, Renaming names) {
        Operation operation = names.apply(let.operation());
        Optional<ArrayCall> onArray = pass.flow().arrayCall(operation);
        if (onArray.isPresent()) {
            return primitive(let, (Operation.Call) operation, onArray.get(), names);
        }
        // Asked again, since an earlier call may have settled a foreign function's layouts by now.
        Variable variable = new Variable(let.variable().name(), formOf(let));
        List<Form> required = requiredInFull(operation, variable.form());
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

    /** A primitive takes its array as it lies. A result that is wanted otherwise is converted where it is used. */
    private Body primitive(Body.Let let, Operation.Call call, ArrayCall onArray, Renaming names) {
        Form.Laid array = (Form.Laid)
                onArray.array(call.operands()).map(use -> use.variable().form()).orElseGet(() -> formOf(let));
        Form.Arrow forms = onArray.forms(array, call.operands(), instance.defaults());
        String callee = pass.primitive(onArray.function(), array, forms);
        Variable variable = new Variable(let.variable().name(), ChooseLayouts.stored(forms.result()));
        return converting(
                call.operands(),
                forms.parameters(),
                operands -> new Body.Let(
                        variable,
                        new Operation.Call(callee, operands, forms, call.position()),
                        rewrite(let.rest(), names.with(let.variable(), variable))));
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
