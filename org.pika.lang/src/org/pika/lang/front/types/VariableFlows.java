package org.pika.lang.front.types;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.core.Position;
import org.pika.lang.errors.GenericProblem;
import org.pika.lang.errors.Problem;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.types.VariableUse.Parameter;
import org.pika.lang.front.types.VariableUse.Restriction;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.TypeAlias;
import org.pika.lang.pika.TypeSyntax;
import org.pika.synth.graph.Components;

/**
 * Follows the type variables of one file into those of the functions and data types that they are passed to. That shows
 * which are compared or stored, so that no function may stand for them, and which would grow without end.
 *
 * <p>In {@code depth n x := depth (n - 1) (x, x)} the variable {@code a} flows into itself inside {@code (a, a)}. Each
 * instance would ask for a larger one.
 */
public final class VariableFlows {
    /** What is done to a variable, and where. */
    private record Cause(Restriction restriction, Position position) {}

    private final Map<Parameter, Cause> restricted = new HashMap<>();
    private final Set<EObject> endless = new HashSet<>();
    private final List<Problem> problems = new ArrayList<>();
    private boolean started;

    private VariableFlows() {}

    public static VariableFlows of(PikaResource file) {
        VariableFlows flows = file.derive(VariableFlows.class, VariableFlows::new);
        // Imports may form a cycle, which is reported elsewhere.
        if (!flows.started) {
            flows.started = true;
            List<VariableUse> uses = new ArrayList<>(new TypeComputer().typing(file).uses);
            file.index().all(TypeSyntax.class).forEach(syntax -> addWritten(syntax, uses));
            flows.restrict(file, uses);
            uses.forEach(flows::refuseFunction);
            flows.refuseGrowth(uses);
        }
        return flows;
    }

    public List<Problem> problems() {
        return problems;
    }

    /** Whether an instance of a function or a data type of this file asks for ever larger ones. */
    public boolean isEndless(EObject declaration) {
        return endless.contains(declaration);
    }

    /** A {@code type} name asks nothing where it is declared, since each use of it is read as what it names. */
    private static void addWritten(TypeSyntax syntax, List<VariableUse> uses) {
        if (syntax.eContainer() instanceof TypeSyntax || syntax.eContainer() instanceof TypeAlias) {
            return;
        }
        SourceType whole = SourceType.of(syntax);
        if (syntax.eContainer() instanceof ConstructorDeclaration field && whole instanceof SourceType.Rigid) {
            uses.add(new VariableUse(syntax, () -> "`" + field.getName() + "`", whole, Restriction.STORED));
        }
        whole.visit(part -> {
            if (part instanceof SourceType.Data data) {
                String name = data.declaration().getName();
                uses.addAll(
                        VariableUse.ofArguments(syntax, () -> "`" + name + "`", data.declaration(), data.arguments()));
            } else if (part instanceof SourceType.Applied builtin) {
                String user = builtin instanceof SourceType.Tuple ? "a tuple" : "an array";
                builtin.arguments()
                        .forEach(item -> uses.add(new VariableUse(syntax, () -> user, item, Restriction.STORED)));
            }
        });
    }

    private void restrict(PikaResource file, List<VariableUse> uses) {
        ListMultimap<Parameter, Parameter> passedTo = ArrayListMultimap.create();
        Deque<Parameter> pending = new ArrayDeque<>();
        for (VariableUse use : uses) {
            Optional<Parameter> own = own(use, use.type().known());
            if (own.isPresent()
                    && use.demand() instanceof Parameter to
                    && to.declaration().eResource() == file) {
                passedTo.put(to, own.get());
            } else if (own.isPresent() && !restricted.containsKey(own.get())) {
                causeOf(use).ifPresent(cause -> {
                    restricted.put(own.get(), cause);
                    pending.add(own.get());
                });
            }
        }
        while (!pending.isEmpty()) {
            Parameter next = pending.remove();
            for (Parameter source : passedTo.get(next)) {
                if (restricted.putIfAbsent(source, restricted.get(next)) == null) {
                    pending.add(source);
                }
            }
        }
    }

    private static Optional<Parameter> own(VariableUse use, SourceType part) {
        return part instanceof SourceType.Rigid variable
                ? Generics.binder(use.place()).map(binder -> new Parameter(binder, variable.name()))
                : Optional.empty();
    }

    private static Optional<Cause> causeOf(VariableUse use) {
        if (use.demand() instanceof Parameter to) {
            return Optional.ofNullable(
                    of(PikaResource.of(to.declaration())).restricted.get(to));
        }
        return Optional.of(new Cause((Restriction) use.demand(), Places.of(use.place())));
    }

    /** One misplaced function upsets all that handles it, so only the first of a line is news. */
    private void refuseFunction(VariableUse use) {
        if (!(use.type().known() instanceof SourceType.Arrow)) {
            return;
        }
        Position at = Places.of(use.place());
        if (problems.stream().noneMatch(other -> other.position().line() == at.line())) {
            causeOf(use)
                    .ifPresent(cause -> problems.add(new GenericProblem.FunctionAsValue(
                            at,
                            use.user().get(),
                            use.type().show(),
                            cause.restriction() == Restriction.COMPARED,
                            cause.position())));
        }
    }

    private void refuseGrowth(List<VariableUse> uses) {
        ListMultimap<Parameter, Parameter> flowsInto = ArrayListMultimap.create();
        for (VariableUse use : uses) {
            if (use.demand() instanceof Parameter to) {
                variablesIn(use).forEach(from -> flowsInto.put(from, to));
            }
        }
        Components<Parameter> cycles = new Components<>(List.copyOf(flowsInto.keySet()), flowsInto::get);
        for (VariableUse use : uses) {
            if (use.demand() instanceof Parameter to && !(use.type().known() instanceof SourceType.Rigid)) {
                for (Parameter from : variablesIn(use)) {
                    if (cycles.together(from, to) && endless.add(from.declaration())) {
                        problems.add(new GenericProblem.GrowingType(
                                Places.of(use.place()),
                                Places.text(
                                        from.declaration(),
                                        from.declaration().eClass().getEStructuralFeature("name")),
                                use.user().get(),
                                to.name(),
                                use.type().show()));
                    }
                }
            }
        }
    }

    private static Set<Parameter> variablesIn(VariableUse use) {
        Set<Parameter> variables = new LinkedHashSet<>();
        use.type().visit(part -> own(use, part).ifPresent(variables::add));
        return variables;
    }
}
