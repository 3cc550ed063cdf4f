package org.pika.lang.middle.inference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.pika.lang.core.Form;
import org.pika.lang.core.LayoutTerm;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.source.SourceLimits;

/**
 * Follows layouts forwards, from a routine's arguments to the values that are made of them. What it finds is a hint: the
 * layout in which a value needs no conversion, if nothing later asks for another.
 *
 * <p>A call's result lies like the first argument that the signature writes alike. What that leaves open is read off the
 * callee's body. With {@code rows : Sll (Dll U8)}, the hint for {@code last rows} is thus {@code Maybe (Dll U8)}.
 *
 * <p>An {@code Int} that is stored in a new value hints at 64 bits, unless it is a literal that fits every width. So where a hint leaves a width open, what the value holds so far fits any.
 */
public final class LayoutFlow {
    private final FlatProgram program;
    private final LayoutOptions options;
    private final Map<Question, LayoutTerm> answers = new HashMap<>();

    /**
     * What a routine returns for such arguments.
     *
     * @param keepsWidths false beneath a signature that writes nothing alike, whose caller expects no narrow result: a width
     *     then comes out only with values that had it all along
     */
    private record Question(String routine, List<LayoutTerm> arguments, boolean keepsWidths) {}

    public LayoutFlow(FlatProgram program, LayoutOptions options) {
        this.program = program;
        this.options = options;
    }

    /** The hints for the variables of a routine. {@code settled} is what their uses have decided already. */
    public LayoutHints hints(
            Routine routine, List<Form> parameters, Function<Variable, LayoutTerm> settled, LayoutDefaults defaults) {
        LayoutHints hints = new LayoutHints(this, Optional.of(defaults), true);
        hints.follow(routine, parameters.stream().map(options::term).toList(), settled);
        return hints;
    }

    public Optional<ArrayCall> arrayCall(Operation operation) {
        return operation instanceof Operation.Call call
                ? Optional.ofNullable(program.foreign().get(call.callee()))
                        .filter(function -> function.primitive().isPresent())
                        .map(function -> new ArrayCall(function, options))
                : Optional.empty();
    }

    FlatProgram program() {
        return program;
    }

    LayoutOptions options() {
        return options;
    }

    LayoutTerm result(Routine callee, List<LayoutTerm> operands, boolean keepsWidths) {
        return answer(callee, operands, keepsWidths && callee.origin().written().isEmpty());
    }

    /** Whether the widths of one argument would come out in the result, as those of an accumulator do. */
    boolean passesOn(Routine callee, int index, LayoutTerm argument) {
        List<LayoutTerm> narrow =
                new ArrayList<>(Collections.nCopies(callee.parameters().size(), LayoutTerm.OPEN));
        List<LayoutTerm> wide = new ArrayList<>(narrow);
        narrow.set(index, argument);
        // Not left open: it would then take the widths of what the callee puts into it, and seem to make no difference.
        wide.set(index, argument.replacingWidths(LayoutTerm.WORD));
        return !answer(callee, narrow, true).equals(answer(callee, wide, true));
    }

    private LayoutTerm answer(Routine callee, List<LayoutTerm> operands, boolean keepsWidths) {
        List<LayoutTerm> arguments = new ArrayList<>();
        for (Variable parameter : callee.parameters()) {
            arguments.add(
                    parameter.isData()
                            ? options.term(parameter.form()).orElse(operands.get(arguments.size()))
                            : LayoutTerm.OPEN);
        }
        Question question = new Question(callee.name(), arguments, keepsWidths);
        // A recursive call adds nothing to what the other paths return.
        if (answers.size() < SourceLimits.SPECIALISATIONS && answers.putIfAbsent(question, LayoutTerm.OPEN) == null) {
            answers.put(
                    question,
                    new LayoutHints(this, Optional.empty(), question.keepsWidths)
                            .follow(callee, arguments, variable -> LayoutTerm.OPEN));
        }
        return answers.getOrDefault(question, LayoutTerm.OPEN);
    }
}
