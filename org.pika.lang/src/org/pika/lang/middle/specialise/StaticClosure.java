package org.pika.lang.middle.specialise;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Form;
import org.pika.lang.core.Type;

/**
 * A function value as the compiler knows it: some code, and the arguments that it has been given so far.
 *
 * @param stated the forms of all the code's parameters and of its result, as far as an {@code instantiate} said them
 */
public record StaticClosure(Code code, List<StaticArgument> given, Form.Arrow stated) implements StaticArgument {
    /** What runs when all arguments are there. */
    public sealed interface Code {}

    /** A top-level function, a foreign one, or a lambda whose captured variables have become its first parameters. */
    public record Named(String name) implements Code {}

    /** A constructor. */
    public record Builds(Constructor constructor) implements Code {}

    static StaticClosure of(Code code, List<Type> parameters, Type result) {
        List<Form> forms = parameters.stream().<Form>map(Form.Plain::new).toList();
        return new StaticClosure(code, List.of(), new Form.Arrow(forms, new Form.Plain(result)));
    }

    StaticClosure applied(List<StaticArgument> more) {
        List<StaticArgument> all = new ArrayList<>(given);
        for (StaticArgument argument : more) {
            all.add(
                    argument instanceof StaticClosure closure
                                    && stated.parameters().get(all.size()) instanceof Form.Arrow forms
                            ? closure.stating(forms)
                            : argument);
        }
        return new StaticClosure(code, all, stated);
    }

    /** With forms for the parameters that are still missing. */
    StaticClosure stating(Form.Arrow forms) {
        List<Form> parameters = new ArrayList<>(stated.parameters().subList(0, given.size()));
        parameters.addAll(forms.parameters());
        return new StaticClosure(code, given, new Form.Arrow(parameters, forms.result()));
    }

    @Override
    public List<Expr> leaves() {
        List<Expr> leaves = new ArrayList<>();
        given.forEach(argument -> leaves.addAll(argument.leaves()));
        return leaves;
    }

    @Override
    public StaticClosure mapLeaves(UnaryOperator<Expr> transform) {
        return new StaticClosure(
                code,
                given.stream().map(argument -> argument.mapLeaves(transform)).toList(),
                stated);
    }

    @Override
    public int size() {
        return 1 + given.stream().mapToInt(StaticArgument::size).sum();
    }
}
