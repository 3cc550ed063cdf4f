package org.pika.lang.front.validation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.xtext.validation.Check;
import org.pika.lang.errors.NameProblem;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.pika.Arm;
import org.pika.lang.pika.Binding;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.Lambda;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.Variable;

/** No construct binds one variable twice. A layout equation binds its fields and the layout's parameters. */
final class VariableCheck extends ComposedCheck {
    @Check
    void distinct(Equation equation) {
        refuse(repeated(Syntax.variables(equation.getPatterns())));
    }

    @Check
    void distinct(Arm arm) {
        refuse(repeated(Syntax.variables(List.of(arm.getPattern()))));
    }

    @Check
    void distinct(Lambda lambda) {
        refuse(repeated(Syntax.variables(Syntax.parameters(lambda))));
    }

    @Check
    void distinct(Binding binding) {
        refuse(repeated(Syntax.variables(binding.getParameters())));
        refuse(repeated(Syntax.variables(Collections.singletonList(binding.getPattern()))));
    }

    @Check
    void distinct(LayoutDeclaration layout) {
        refuse(repeated(layout.getParameters()));
    }

    @Check
    void distinct(LayoutEquation equation) {
        refuse(repeatedIn(equation));
    }

    private void refuse(List<Variable> repeated) {
        repeated.stream()
                .filter(variable -> variable.eResource() == file() && !Damage.isBroken(variable))
                .forEach(
                        variable -> report(new NameProblem.DuplicateVariable(Places.of(variable), variable.getName())));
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
