package org.pika.lang.run.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pika.lang.core.Form;
import org.pika.lang.core.Function;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Type;
import org.pika.synth.representation.Arrangement;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Seat;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.ScalarKind;
import org.pika.synth.ssl.Storage;

/**
 * The C between the driver and the subjects: a call of each entry, and a stand-in for each function that they call.
 * Its prototypes follow from the forms and not from the generated headers, as those of any other caller would.
 */
final class Stubs {
    private static final String PUN = "(union { word bits; double number; })";

    /** What a stand-in answers for. */
    sealed interface Callee {
        TestedSignature signature();
    }

    record Foreign(TestedSignature signature, Function function) implements Callee {}

    /** The function pointer at this position of the entry that is running. */
    record Parameter(TestedSignature signature, int position) implements Callee {}

    private final StringBuilder definitions = new StringBuilder();
    private final StringBuilder cases = new StringBuilder();
    private final List<Callee> callees = new ArrayList<>();
    private final List<Integer> firstEntries = new ArrayList<>();
    private final Map<Representation, String> structs = new HashMap<>();
    private int entries;
    private Map<String, Layout> layouts;

    Stubs(List<Subject> subjects) {
        for (int i = 0; i < subjects.size(); i++) {
            Subject subject = subjects.get(i);
            String prefix = prefix(i);
            layouts = subject.program().layouts();
            firstEntries.add(entries);
            subject.foreign().forEach((signature, function) -> standIn(prefix, new Foreign(signature, function)));
            subject.entries().forEach(entry -> call(prefix, entry));
        }
    }

    /** What the external names of a subject gain, to keep them apart from the driver's and from other subjects'. */
    static String prefix(int subject) {
        return "tested" + subject + "_";
    }

    int entry(int subject, int index) {
        return firstEntries.get(subject) + index;
    }

    Callee callee(int number) {
        return callees.get(number);
    }

    String text() {
        return definitions + "static word enter(word entry, const word *a) {\n    (void)a;\n    switch (entry) {\n"
                + cases + "    default: return 0;\n    }\n}\n";
    }

    private void call(String prefix, TestedSignature entry) {
        List<String> arguments = new ArrayList<>();
        for (Form form : entry.parameters()) {
            int position = arguments.size();
            if (form instanceof Form.Arrow arrow) {
                TestedSignature pointee =
                        new TestedSignature("callback" + callees.size(), arrow.parameters(), arrow.result());
                standIn("", new Parameter(pointee, position));
                arguments.add(pointee.cName());
            } else if (Buffers.isBuffer(form)) {
                arguments.add("((void **)a[%1$d])[0], ((size_t *)a[%1$d])[1]".formatted(position));
            } else {
                arguments.add(fromWord(form, "a[" + position + "]"));
            }
        }
        String cell = "a[" + arguments.size() + "]";
        if (entry.result() instanceof Form.ByAddress) {
            arguments.add("(word *)" + cell);
        }
        String call = prefix + entry.cName() + "(" + String.join(", ", arguments) + ")";
        String prototype = prototype(prefix + entry.cName(), entry.parameters(), entry.result());
        definitions.append(prototype).append(";\n");
        String ending = entry.result() instanceof Form.ByAddress
                ? call + "; return 0"
                : isStruct(entry.result())
                        ? fromWord(entry.result(), cell) + " = " + call + "; return 0"
                        : "return " + toWord(entry.result(), call);
        cases.append("    case " + entries++ + ": " + ending + ";\n");
    }

    private void standIn(String prefix, Callee callee) {
        TestedSignature signature = callee.signature();
        List<Form> parameters = signature.parameters();
        String words = IntStream.range(0, parameters.size())
                .mapToObj(i -> (parameters.get(i) instanceof Form.ByAddress
                                ? "*p" + i
                                : Buffers.isBuffer(parameters.get(i))
                                        ? "(word)(word[]){(word)p%1$d, (word)size%1$d}".formatted(i)
                                        : toWord(parameters.get(i), "p" + i))
                        + ", ")
                .collect(Collectors.joining());
        String answer = "pika_test_ask(" + callees.size() + ", " + parameters.size() + ", (word[]){" + words + "0})";
        String delivery = signature.result() instanceof Form.ByAddress
                ? "*out = " + answer
                : isStruct(signature.result())
                        ? "word at = " + answer + "; " + declare(signature.result(), "value") + " = "
                                + fromWord(signature.result(), "at") + "; release((void *)at); return value"
                        : "return " + fromWord(signature.result(), answer);
        String prototype = prototype(prefix + signature.cName(), parameters, signature.result());
        definitions.append(prototype);
        definitions.append(" {\n    " + delivery + ";\n}\n");
        callees.add(callee);
    }

    /** A struct goes by its address. */
    private String fromWord(Form form, String word) {
        if (isStruct(form)) {
            return "*(" + declare(form, "*") + ")" + word;
        }
        return isFloat(form) ? PUN + "{.bits = " + word + "}.number" : "(" + declare(form, "") + ")" + word;
    }

    private String toWord(Form form, String value) {
        if (isStruct(form)) {
            return "(word)&" + value;
        }
        return isFloat(form) ? PUN + "{.number = " + value + "}.bits" : "(word)" + value;
    }

    private boolean isStruct(Form form) {
        return form instanceof Form.Laid laid
                && layouts.get(laid.layout()).representation().storage().hasCellsInRoot();
    }

    /** A type that is passed as a root is: it has the same numbers, floats and structs at the same offsets. */
    private String struct(Representation layout) {
        if (!structs.containsKey(layout)) {
            Arrangement arrangement = layout.arrangement().orElseThrow();
            StringBuilder members = new StringBuilder();
            if (layout.storage() != Storage.INLINE) {
                members.append(number(arrangement.root().bytes())).append(" bits; ");
            }
            for (Variant variant : layout.storage() == Storage.INLINE ? layout.variants() : List.<Variant>of()) {
                members.append("struct { ");
                arrangement
                        .of(variant)
                        .tag()
                        .ifPresent(tag -> members.append(number(tag.place().bytes()) + " tag; "));
                for (int i = 0; i < variant.fields().size(); i++) {
                    members.append(member(variant.fields().get(i), layout.seat(variant, i)) + " field" + i + "; ");
                }
                members.append("} variant" + variant.index() + "; ");
            }
            structs.put(layout, "root" + structs.size());
            definitions.append("typedef union { " + members + "} " + structs.get(layout) + ";\n");
        }
        return structs.get(layout);
    }

    private String member(Slot.Field field, Seat seat) {
        if (field.content() instanceof Slot.Scalar scalar && scalar.kind() == ScalarKind.FLOAT) {
            return scalar.kind().inC();
        }
        return field.nested()
                .map(inner -> layouts.get(inner.layout()).representation())
                .filter(inner -> inner.storage().hasCellsInRoot())
                .map(this::struct)
                .orElseGet(() -> number(seat.member().orElseThrow().bytes()));
    }

    private static String number(int bytes) {
        return "uint" + bytes * Byte.SIZE + "_t";
    }

    private static boolean isFloat(Form form) {
        return form instanceof Form.Plain && form.type() == Type.Scalar.FLOAT;
    }

    private String prototype(String name, List<Form> parameters, Form result) {
        List<String> declared = new ArrayList<>();
        parameters.forEach(form -> declared.add(declare(form, "p" + declared.size())
                + (Buffers.isBuffer(form) ? ", size_t size" + declared.size() : "")));
        if (result instanceof Form.ByAddress) {
            declared.add("word *out");
        }
        String function = name + "(" + (declared.isEmpty() ? "void" : String.join(", ", declared)) + ")";
        return result instanceof Form.ByAddress ? "void " + function : declare(result, function);
    }

    private String declare(Form form, String name) {
        if (form instanceof Form.Arrow arrow) {
            return prototype("(*" + name + ")", arrow.parameters(), arrow.result());
        }
        if (form instanceof Form.ByAddress) {
            return "const word *" + name;
        }
        if (form instanceof Form.Laid laid && isStruct(form)) {
            return struct(layouts.get(laid.layout()).representation()) + " " + name;
        }
        if (form instanceof Form.Laid laid && layouts.get(laid.layout()).size() > 0) {
            return "void *" + name;
        }
        if (form instanceof Form.Narrow narrow) {
            return narrow.width().inC() + " " + name;
        }
        return (form.type() instanceof Type.Scalar scalar ? scalar.kind().inC() : "word") + " " + name;
    }
}
