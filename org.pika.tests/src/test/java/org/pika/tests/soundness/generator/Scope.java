package org.pika.tests.soundness.generator;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What an expression may use.
 *
 * @param recursions the functions that are being defined, which it may call on something smaller
 * @param anchored the data types whose layout the enclosing function's signature decides
 */
record Scope(List<Variable> variables, List<Recursion> recursions, List<Type> anchored) {
    /** How a variable relates to the argument that the enclosing function recurses on. */
    enum Size {
        UNRELATED,
        /** An integer that is known to be small and positive. */
        COUNTER,
        PART
    }

    record Variable(String name, Type type, Size size) {}

    /** A function that makes the argument at {@code position} smaller with each call. */
    record Recursion(Callable function, int position) {
        Type measured() {
            return function.types().get(position);
        }
    }

    Scope with(List<Variable> inner) {
        List<Variable> all = new ArrayList<>(variables);
        all.removeIf(
                outer -> inner.stream().anyMatch(variable -> variable.name().equals(outer.name())));
        all.addAll(inner);
        return new Scope(all, recursions, anchored);
    }

    Scope with(String name, Type type) {
        return with(List.of(new Variable(name, type, Size.UNRELATED)));
    }

    /** The body of a local function, to which no variable is smaller yet. */
    Scope within(Recursion local) {
        return new Scope(
                variables.stream()
                        .map(each -> new Variable(each.name(), each.type(), Size.UNRELATED))
                        .toList(),
                List.of(local),
                anchored);
    }

    Scope withoutRecursion() {
        return new Scope(variables, List.of(), anchored);
    }

    Scope withoutFunctions() {
        return new Scope(
                variables.stream()
                        .filter(variable -> !(variable.type() instanceof Type.Arrow))
                        .toList(),
                List.of(),
                anchored);
    }

    /** How much of it an expression mentions. The latest variable counts twice. */
    long usedIn(String expression) {
        List<String> words = List.of(expression.split("[^\\w']+"));
        return Stream.of(
                        variables.stream().map(Variable::name),
                        Lists.reverse(variables).stream().limit(1).map(Variable::name),
                        recursions.stream()
                                .map(recursion -> recursion.function().name()))
                .flatMap(names -> names)
                .filter(words::contains)
                .count();
    }

    boolean binds(String name) {
        return variables.stream().anyMatch(variable -> variable.name().equals(name));
    }

    List<String> of(Type type) {
        return variables.stream()
                .filter(variable -> variable.type().equals(type))
                .map(Variable::name)
                .toList();
    }

    /** The arguments on which a recursive call ends sooner. */
    List<String> smaller(Type type) {
        return variables.stream()
                .filter(variable -> variable.type().equals(type) && variable.size() != Size.UNRELATED)
                .map(variable -> variable.size() == Size.COUNTER ? "(" + variable.name() + " - 1)" : variable.name())
                .toList();
    }
}
