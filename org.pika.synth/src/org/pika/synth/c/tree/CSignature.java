package org.pika.synth.c.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A procedure as C sees it. Inputs and output are values; {@code Pointers} passes those that go by address.
 *
 * @param doc the comment on the function
 */
public record CSignature(String name, Linkage linkage, List<Input> inputs, Optional<Output> output, String doc) {
    /** Where the function is. */
    public enum Linkage {
        EXPORTED,
        STATIC,
        SUPPLIED,
        /** Behind the pointer that is the first input. */
        INDIRECT
    }

    /** A parameter that is only read, or that hands over memory. */
    public record Input(String name, CType type, boolean byAddress) {
        public CType passedType() {
            return byAddress ? new CType.Pointer(type, true) : type;
        }
    }

    /**
     * The cell that the procedure writes.
     *
     * @param initial the input that the cell holds on entry
     */
    public record Output(String name, CType type, boolean byAddress, Optional<String> initial) {}

    public CType resultType() {
        return output.map(Output::type).orElse(CType.VOID);
    }

    public boolean writesThroughPointer() {
        return output.filter(Output::byAddress).isPresent();
    }

    /** Whether nothing goes by address. */
    public boolean isPlain() {
        return !writesThroughPointer() && inputs.stream().noneMatch(Input::byAddress);
    }

    /** Of one item for each input, that of the input which the output cell holds on entry. */
    public <T> Optional<T> initial(List<T> items) {
        return output.flatMap(Output::initial)
                .map(name -> inputs.stream().map(Input::name).toList().indexOf(name))
                .filter(index -> index >= 0)
                .map(items::get);
    }

    public CSignature withInputs(List<Input> changed) {
        return new CSignature(name, linkage, changed, output, doc);
    }

    /** A function of this file's own that is called in the same way. */
    public CSignature asStatic(String otherName, String otherDoc) {
        return new CSignature(otherName, Linkage.STATIC, inputs, output, otherDoc);
    }

    /** The same function with every pointer spelt out, so that nothing is left to go by address. */
    public CSignature explicit() {
        List<Input> passed = new ArrayList<>();
        inputs.forEach(input -> passed.add(new Input(input.name(), input.passedType(), false)));
        output.filter(Output::byAddress)
                .ifPresent(cell -> passed.add(new Input(cell.name(), new CType.Pointer(cell.type(), false), false)));
        return new CSignature(name, linkage, passed, output.filter(cell -> !cell.byAddress()), doc);
    }
}
