package org.pika.lang.validation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.pika.lang.errors.NameProblem;
import org.pika.lang.errors.Problem;
import org.pika.lang.pika.Arm;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.Lambda;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.Variable;
import org.pika.lang.resource.FileIndex;
import org.pika.lang.resource.PikaResource;
import org.pika.lang.resource.Places;
import org.pika.lang.resource.Syntax;

/** No construct binds one variable twice. A layout equation binds its fields and the layout's parameters. */
final class VariableCheck implements Check {
    @Override
    public void check(PikaResource file, Consumer<Problem> report) {
        FileIndex index = file.index();
        List<Variable> repeated = new ArrayList<>();
        index.all(Equation.class)
                .forEach(equation -> repeated.addAll(repeated(Syntax.variables(equation.getPatterns()))));
        index.all(Arm.class).forEach(arm -> repeated.addAll(repeated(Syntax.variables(List.of(arm.getPattern())))));
        index.all(Lambda.class).forEach(lambda -> repeated.addAll(repeated(Syntax.variables(lambda.getParameters()))));
        index.all(LayoutDeclaration.class).forEach(layout -> repeated.addAll(repeated(layout.getParameters())));
        index.all(LayoutEquation.class).forEach(equation -> repeated.addAll(repeatedIn(equation)));
        repeated.stream()
                .distinct()
                .filter(variable -> variable.eResource() == file)
                .forEach(variable ->
                        report.accept(new NameProblem.DuplicateVariable(Places.of(variable), variable.getName())));
    }

    static List<Variable> repeatedIn(LayoutEquation equation) {
        List<Variable> variables = new ArrayList<>(equation.getLayout().getParameters());
        variables.addAll(Syntax.variables(List.of(equation.getPattern())));
        return repeated(variables);
    }

    private static List<Variable> repeated(List<Variable> variables) {
        Set<String> names = new HashSet<>();
        return variables.stream()
                .filter(variable -> !names.add(variable.getName()))
                .toList();
    }
}
