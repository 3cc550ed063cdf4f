package org.pika.lang.middle.flat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.pcollections.HashTreePSet;
import org.pcollections.PSet;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.CorePrinter;
import org.pika.lang.core.Form;
import org.pika.lang.core.Type;

/** Checks that routines are closed, that matches are whole, and that what is passed fits where it goes. */
public final class FlatVerifier {
    private final FlatProgram program;
    private final Routine routine;
    private final boolean laidOut;
    private final Set<Variable> bound = new HashSet<>();

    private FlatVerifier(FlatProgram program, Routine routine, boolean laidOut) {
        this.program = program;
        this.routine = routine;
        this.laidOut = laidOut;
    }

    /** Throws {@link IllegalStateException} at the first fault. Once layouts are chosen, those must fit as well as types. */
    public static void verify(FlatProgram program, boolean laidOut) {
        for (Routine routine : program.routines().values()) {
            FlatVerifier verifier = new FlatVerifier(program, routine, laidOut);
            verifier.body(routine.body(), verifier.bind(HashTreePSet.empty(), routine.parameters()));
        }
    }

    private void require(boolean holds, String culprit, String fault) {
        if (!holds) {
            throw new IllegalStateException("in " + routine.name() + ", " + culprit + " " + fault);
        }
    }

    private PSet<Variable> bind(PSet<Variable> scope, List<Variable> variables) {
        for (Variable variable : variables) {
            require(bound.add(variable), variable.name(), "is bound twice");
            require(
                    !laidOut || !variable.isData() || variable.form() instanceof Form.Laid,
                    variable.name(),
                    "has no layout");
        }
        return scope.plusAll(variables);
    }

    private void body(Body body, PSet<Variable> scope) {
        body.operands()
                .forEach(operand -> operand.forEachUse(use ->
                        require(scope.contains(use.variable()), use.variable().name(), "is not in scope")));
        if (body instanceof Body.Let let) {
            operation(let);
            body(let.rest(), bind(scope, List.of(let.variable())));
        } else if (body instanceof Body.Match match) {
            int constructors = program.source()
                    .types()
                    .get(((Type.Data) match.subject().variable().form().type()).name())
                    .constructors()
                    .size();
            long matched =
                    match.arms().stream().map(Body.Arm::constructor).distinct().count();
            require(
                    matched == match.arms().size() && match.otherwise().isPresent() == matched < constructors,
                    match.subject().variable().name(),
                    "does not have one arm for each constructor");
            for (Body.Arm arm : match.arms()) {
                fit(
                        Value.uses(arm.fields(), match.subject().position()),
                        fields(match.subject().variable(), arm.constructor()));
                body(arm.body(), bind(scope, arm.fields()));
            }
            match.otherwise().ifPresent(otherwise -> body(otherwise, scope));
        } else if (body instanceof Body.Return) {
            fit(body.operands(), List.of(routine.result()));
        } else {
            body.next().forEach(next -> body(next, scope));
        }
    }

    private void operation(Body.Let let) {
        if (let.operation() instanceof Operation.Construct construct) {
            fit(construct.operands(), fields(let.variable(), construct.constructor()));
        } else if (let.operation() instanceof Operation.Call call) {
            Routine callee = program.routines().get(call.callee());
            require(callee != null || program.foreign().containsKey(call.callee()), call.callee(), "is not defined");
            Form.Arrow forms = callee == null
                    ? program.foreign().get(call.callee()).forms()
                    : new Form.Arrow(
                            callee.parameters().stream().map(Variable::form).toList(), callee.result());
            fit(call.operands(), forms.parameters());
            fit(List.of(new Value.Use(let.variable(), call.position())), List.of(forms.result()));
        }
    }

    private List<Form> fields(Variable whole, Constructor constructor) {
        require(
                whole.form().type().equals(constructor.type()),
                whole.name(),
                "has another type than " + constructor.name());
        return laidOut
                ? new LayoutTable(program.source())
                        .fields(program.source().layouts().get(whole.layout()), constructor).stream()
                                .map(Variable::form)
                                .toList()
                : constructor.fields().stream().<Form>map(Form.Plain::new).toList();
    }

    private void fit(List<Value> values, List<Form> forms) {
        require(values.size() == forms.size(), "a call or a constructor", "has the wrong number of operands");
        for (int i = 0; i < values.size(); i++) {
            Form wanted = forms.get(i);
            boolean fits = values.get(i) instanceof Value.Use use
                    ? use.variable().form().type().equals(wanted.type())
                            && (!laidOut
                                    || !(wanted instanceof Form.Laid laid)
                                    || laid.layout().equals(use.variable().layout()))
                    : wanted.type() instanceof Type.Scalar;
            require(fits, FlatPrinter.value(values.get(i)), "is no " + CorePrinter.form(wanted));
        }
    }
}
