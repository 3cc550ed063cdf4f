package org.pika.lang.middle.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.pika.lang.core.Family;
import org.pika.lang.core.Form;
import org.pika.lang.core.GenericType;
import org.pika.lang.core.LayoutTerm;
import org.pika.lang.core.Type;
import org.pika.lang.middle.flat.Foreign;
import org.pika.lang.middle.flat.Value;
import org.pika.synth.representation.Slot;
import org.pika.synth.ssl.ArrayOperation;
import org.pika.synth.ssl.ArrayOperation.Part;
import org.pika.synth.ssl.Width;

/** A call of a primitive. The layout of its array decides those of all its positions. */
public record ArrayCall(Foreign function, LayoutOptions options) {
    private static final GenericType ITEM = new GenericType.Variable("a");
    private static final GenericType ARRAY = new GenericType.Applied(new Family.Array(), List.of(ITEM));

    private ArrayOperation operation() {
        return function.primitive().orElseThrow().operation();
    }

    /** The operand that is the array, unless the call makes one. */
    public Optional<Value.Use> array(List<Value> operands) {
        return operands.stream().skip(operation().arrayPosition()).findFirst().map(Value.Use.class::cast);
    }

    WrittenSignature written() {
        return new WrittenSignature(
                operation().operands().stream().map(ArrayCall::written).toList(),
                written(operation().result()));
    }

    /** What is settled of the result whatever the operands: a string literal has bytes. */
    public LayoutTerm result() {
        return operation() == ArrayOperation.TEXT
                ? LayoutTerm.open(List.of(LayoutTerm.narrow(Width.U8)))
                : LayoutTerm.OPEN;
    }

    /** What a result in this form asks of the operands. It asks only of items, since the array is taken as it lies. */
    public List<Form> items(Form result) {
        List<Form> forms = new ArrayList<>();
        for (Form operand : function.forms().parameters()) {
            forms.add(
                    operation().operands().get(forms.size()).isItem()
                            ? Form.stating(operand.type(), written().within(options.term(result), ITEM))
                            : operand);
        }
        return forms;
    }

    /** The forms of the operands and the result, for an array in this layout. */
    public Form.Arrow forms(Form.Laid array, List<Value> given, LayoutDefaults defaults) {
        Slot.Content content = options.itemOf(array);
        Type type = array.type().arguments().get(0);
        Form item = content instanceof Slot.Nested nested
                ? new Form.Laid((Type.Data) type, nested.layout(), Form.Mode.UNSTATED)
                : new Form.Plain(type);
        List<Form> operands = new ArrayList<>();
        for (Part part : operation().operands()) {
            Form form = part.isArray()
                    ? array
                    : part == Part.OTHER_ARRAY
                            ? ((Value.Use) given.get(operands.size()))
                                    .variable()
                                    .form()
                            : !part.isItem()
                                    ? function.forms().parameters().get(operands.size())
                                    : content instanceof Slot.Scalar scalar && scalar.needsTest()
                                            ? new Form.Narrow(scalar.width())
                                            : item;
            operands.add(form.with(part.isLent() ? Form.Mode.READONLY : Form.Mode.MUTABLE));
        }
        Form declared = function.forms().result();
        Form result =
                switch (operation().result()) {
                    case ARRAY, LENT_ARRAY, OTHER_ARRAY -> array;
                    case ITEM, LENT_ITEM -> item;
                    case PAIR ->
                        defaults.complete(
                                LayoutTerm.open(List.of(options.term(item), options.term(array))),
                                (Type.Data) declared.type(),
                                function.position());
                    case NUMBER, INDEX, TRUTH, NOTHING -> declared;
                };
        return new Form.Arrow(operands, result.with(Form.Mode.READONLY));
    }

    /** The hint for the result. An {@code Int} that leaves an array is bare. */
    LayoutTerm outcome(List<LayoutTerm> operands, BinaryOperator<LayoutTerm> merge) {
        LayoutTerm term = result().orElse(written().holding(operands, merge));
        return operation().result() == Part.PAIR && term.arguments(2).get(0) instanceof LayoutTerm.Scalar
                ? term.with(List.of(LayoutTerm.WORD, term.arguments().get(1)))
                : term;
    }

    private static GenericType written(Part part) {
        return switch (part) {
            case ARRAY, LENT_ARRAY, OTHER_ARRAY -> ARRAY;
            case ITEM, LENT_ITEM -> ITEM;
            case PAIR -> new GenericType.Applied(new Family.Tuple(2), List.of(ITEM, ARRAY));
            case NUMBER, INDEX, TRUTH, NOTHING -> new GenericType.Fixed(Type.Scalar.INT);
        };
    }
}
