package org.pika.lang.middle.inference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Form;
import org.pika.lang.core.GenericType;
import org.pika.lang.core.LayoutTerm;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.synth.ssl.Width;

/** What {@link LayoutFlow} finds in one routine, for one choice of its arguments' layouts. */
public final class LayoutHints {
    private final LayoutFlow flow;
    private final LayoutOptions options;
    private final Optional<LayoutDefaults> defaults;
    private final boolean keepsWidths;
    private final Map<Variable, LayoutTerm> hints = new HashMap<>();

    /** There are no defaults while a callee is only looked into, since its caller has yet to choose. */
    LayoutHints(LayoutFlow flow, Optional<LayoutDefaults> defaults, boolean keepsWidths) {
        this.flow = flow;
        this.options = flow.options();
        this.defaults = defaults;
        this.keepsWidths = keepsWidths;
    }

    public LayoutTerm of(Variable variable) {
        return hints.getOrDefault(variable, LayoutTerm.OPEN);
    }

    /**
     * For each argument of a call, the layout that would spare the callee a conversion: that of a position that is written
     * alike. So the {@code Nil} in {@code foldl step Nil xs} lies as the result does.
     */
    public List<LayoutTerm> forArguments(Operation.Call call, Form result) {
        Routine callee = flow.program().routines().get(call.callee());
        Optional<WrittenSignature> signature = callee == null
                ? flow.arrayCall(call).map(ArrayCall::written)
                : written(callee).or(() -> Optional.of(WrittenSignature.of(callee)));
        List<LayoutTerm> operands = operands(call);
        List<LayoutTerm> suited = new ArrayList<>();
        for (Value operand : call.operands()) {
            LayoutTerm term = LayoutTerm.OPEN;
            if (signature.isPresent()
                    && operand instanceof Value.Use use
                    && use.variable().form().type() instanceof Type.Data type
                    && looksFurther(call, type, result.type())) {
                WrittenSignature written = signature.get();
                GenericType position = written.parameters().get(suited.size());
                term = written.within(options.term(result), position);
                // A table that the callee only works in may come to hold anything.
                if (callee != null && term.hasWidths() && !flow.passesOn(callee, suited.size(), term)) {
                    term = term.withoutWidths();
                }
                term = term.orElse(new WrittenSignature(written.parameters(), position)
                        .holding(operands, LayoutTerm::orElse)
                        .withoutWidths());
            }
            suited.add(term);
        }
        return suited;
    }

    /** What the layouts that a constructor's fields are wanted in say of the whole, as those of a tuple's parts do. */
    public static LayoutTerm forWhole(LayoutOptions options, Constructor constructor, List<Form> fields) {
        WrittenSignature written = WrittenSignature.of(options.declaration(constructor.type()), constructor);
        List<LayoutTerm> alone = new ArrayList<>();
        fields.forEach(field -> alone.add(written.standsAlone(alone.size()) ? options.term(field) : LayoutTerm.OPEN));
        return written.holding(alone, LayoutTerm::orElse);
    }

    /** Gives the hint for the routine's result. */
    LayoutTerm follow(Routine routine, List<LayoutTerm> arguments, Function<Variable, LayoutTerm> settled) {
        note(routine.parameters(), arguments);
        LayoutTerm returned = LayoutTerm.OPEN;
        for (Body node : routine.body().nodes()) {
            if (node instanceof Body.Let let && let.variable().form().type() instanceof Type.Data type) {
                LayoutTerm known = settled.apply(let.variable())
                        .orElse(options.term(let.variable().form()))
                        .orElse(options.onlyFamily(type));
                hints.put(let.variable(), known.isComplete() ? known : outcome(let.operation(), type, known));
            } else if (node instanceof Body.Match match) {
                match.arms()
                        .forEach(arm -> note(
                                arm.fields(), options.fields(of(match.subject().variable()), arm.constructor())));
            } else if (node instanceof Body.Return result) {
                returned = returned.widened(of(result.value()));
            }
        }
        return returned;
    }

    private void note(List<Variable> variables, List<LayoutTerm> terms) {
        for (int i = 0; i < variables.size(); i++) {
            hints.put(variables.get(i), terms.get(i));
        }
    }

    private LayoutTerm of(Value value) {
        if (value.isData()) {
            return of(((Value.Use) value).variable());
        }
        boolean fitsAnywhere = value instanceof Value.Int literal
                && Stream.of(Width.values()).allMatch(width -> width.holds(literal.value()));
        return fitsAnywhere ? LayoutTerm.OPEN : LayoutTerm.WORD;
    }

    private List<LayoutTerm> operands(Operation operation) {
        return operation.operands().stream().map(this::of).toList();
    }

    private LayoutTerm outcome(Operation operation, Type.Data type, LayoutTerm known) {
        return operation.match(
                compute -> known,
                construct -> known.orElse(built(construct)),
                call -> called(call, type, known),
                convert -> known.orElse(of(convert.source())));
    }

    private LayoutTerm built(Operation.Construct construct) {
        Type.Data type = construct.constructor().type();
        WrittenSignature written = WrittenSignature.of(options.declaration(type), construct.constructor());
        return type.arguments().isEmpty() && isDecided(type, construct.position())
                ? written.likeFirst(type, operands(construct))
                : written.holding(operands(construct), merge());
    }

    private BinaryOperator<LayoutTerm> merge() {
        return keepsWidths ? LayoutTerm::orElse : LayoutTerm::widened;
    }

    private LayoutTerm called(Operation.Call call, Type.Data type, LayoutTerm settled) {
        Routine callee = flow.program().routines().get(call.callee());
        Form declared = callee == null
                ? flow.program().foreign().get(call.callee()).forms().result()
                : callee.result();
        LayoutTerm known = options.term(declared)
                .orElse(options.term(call.stated().result()))
                .orElse(settled);
        if (callee == null) {
            return flow.arrayCall(call)
                    .map(array -> array.outcome(operands(call), merge()))
                    .orElse(LayoutTerm.OPEN)
                    .orElse(known);
        }
        List<LayoutTerm> operands = new ArrayList<>();
        for (Value operand : call.operands()) {
            int index = operands.size();
            operands.add(options.term(callee.parameters().get(index).form())
                    .orElse(options.term(call.stated().parameters().get(index)))
                    .orElse(of(operand)));
        }
        // `String -> Array Int` does not write its widths alike.
        List<LayoutTerm> unstated = new ArrayList<>(operands);
        for (int i = 0; i < unstated.size(); i++) {
            if (options.term(callee.parameters().get(i).form()).hasWidths()) {
                unstated.set(i, operands.get(i).withoutWidths());
            }
        }
        LayoutTerm alike = written(callee)
                .map(written -> written.likeFirst(type, unstated))
                .orElse(LayoutTerm.OPEN);
        known = known.orElse(keepsWidths ? alike : alike.withoutWidths());
        return known.isComplete() || !looksFurther(call, type, type)
                ? known
                : known.orElse(flow.result(callee, operands, keepsWidths));
    }

    /** Among types without arguments the defaults come first, and so they decide wherever they can. */
    private boolean looksFurther(Operation.Call call, Type.Data type, Type result) {
        return isGeneric(result)
                || call.stated().parameters().stream().map(Form::type).anyMatch(LayoutHints::isGeneric)
                || !isDecided(type, call.position());
    }

    private boolean isDecided(Type.Data type, Position position) {
        return defaults.filter(own -> own.decide(type, position)).isPresent();
    }

    private static boolean isGeneric(Type type) {
        return type instanceof Type.Data data && !data.arguments().isEmpty();
    }

    private static Optional<WrittenSignature> written(Routine routine) {
        return Optional.of(routine.origin().written())
                .filter(positions -> !positions.isEmpty())
                .map(WrittenSignature::of);
    }
}
