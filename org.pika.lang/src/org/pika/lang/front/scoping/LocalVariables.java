package org.pika.lang.front.scoping;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.pika.Arm;
import org.pika.lang.pika.Binding;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.Lambda;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.Let;
import org.pika.lang.pika.PatternSyntax;
import org.pika.lang.pika.Variable;

/** The variables in scope at each place of one file. A look-up does not get slower as a construct binds more of them. */
final class LocalVariables {
    private final Map<EObject, Frame> frames = new IdentityHashMap<>();

    static LocalVariables of(PikaResource file) {
        return file.derive(LocalVariables.class, LocalVariables::new);
    }

    /** The innermost variable of this name, or null. */
    Variable find(EObject context, String name) {
        EObject child = null;
        for (EObject parent = context; parent != null; child = parent, parent = parent.eContainer()) {
            Variable found = binds(parent) ? frame(parent).find(name, child) : null;
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /** The variables that are not shadowed, innermost construct first. */
    Map<String, Variable> all(EObject context) {
        Map<String, Variable> visible = new LinkedHashMap<>();
        EObject child = null;
        for (EObject parent = context; parent != null; child = parent, parent = parent.eContainer()) {
            if (binds(parent)) {
                Frame frame = frame(parent);
                for (String name : frame.byName.keySet()) {
                    Variable found = frame.find(name, child);
                    if (found != null) {
                        visible.putIfAbsent(name, found);
                    }
                }
            }
        }
        return visible;
    }

    private static boolean binds(EObject construct) {
        return construct instanceof Binding binding && Syntax.isLocalFunction(binding)
                || construct instanceof Let
                || construct instanceof Lambda
                || construct instanceof Arm
                || construct instanceof Equation
                || construct instanceof LayoutEquation;
    }

    private Frame frame(EObject construct) {
        return frames.computeIfAbsent(
                construct, key -> key instanceof Let let ? new Frame(let) : new Frame(boundBy(key)));
    }

    private static List<Variable> boundBy(EObject construct) {
        if (construct instanceof Binding function) {
            List<PatternSyntax> patterns = new ArrayList<>(function.getParameters());
            patterns.add(0, function.getVariable());
            return Syntax.variables(patterns);
        }
        if (construct instanceof Lambda lambda) {
            return Syntax.variables(Syntax.parameters(lambda));
        }
        if (construct instanceof Arm arm) {
            return Syntax.variables(Collections.singletonList(arm.getPattern()));
        }
        if (construct instanceof Equation equation) {
            return Syntax.variables(equation.getPatterns());
        }
        LayoutEquation equation = (LayoutEquation) construct;
        List<Variable> variables = new ArrayList<>();
        if (Syntax.isResolved(equation.getLayout())) {
            variables.addAll(equation.getLayout().getParameters());
        }
        variables.addAll(Syntax.variables(Collections.singletonList(equation.getPattern())));
        return variables;
    }

    /** The variables of one construct, numbered in order, because a {@code let} sees only those before it. */
    private static final class Frame {
        final Map<String, NavigableMap<Integer, Variable>> byName = new LinkedHashMap<>();
        final Map<Binding, Integer> starts = new HashMap<>();
        int count;

        Frame(List<Variable> variables) {
            variables.forEach(this::add);
        }

        Frame(Let let) {
            for (Binding binding : let.getBindings()) {
                starts.put(binding, count);
                Syntax.variables(Collections.singletonList(Syntax.bound(binding)))
                        .forEach(this::add);
            }
        }

        private void add(Variable variable) {
            if (!Syntax.isWildcard(variable)) {
                byName.computeIfAbsent(variable.getName(), name -> new TreeMap<>())
                        .put(count++, variable);
            }
        }

        Variable find(String name, EObject from) {
            int before = from instanceof Binding binding ? starts.get(binding) : Integer.MAX_VALUE;
            Map.Entry<Integer, Variable> latest =
                    byName.getOrDefault(name, Collections.emptyNavigableMap()).lowerEntry(before);
            return latest == null ? null : latest.getValue();
        }
    }
}
