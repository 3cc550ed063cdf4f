package org.pika.lang.middle.inference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.DataType;
import org.pika.lang.core.GenericType;
import org.pika.lang.core.LayoutTerm;
import org.pika.lang.core.Type;
import org.pika.lang.middle.flat.Routine;

/** The positions of a function or a constructor as they are written. Those that are written alike tend to lie alike. */
record WrittenSignature(List<GenericType> parameters, GenericType result) {
    static WrittenSignature of(List<GenericType> positions) {
        int last = positions.size() - 1;
        return new WrittenSignature(positions.subList(0, last), positions.get(last));
    }

    static WrittenSignature of(DataType type, Constructor constructor) {
        List<GenericType> variables = type.parameters().stream()
                .<GenericType>map(GenericType.Variable::new)
                .toList();
        return new WrittenSignature(
                type.writtenFields().get(constructor.index()),
                variables.isEmpty()
                        ? new GenericType.Fixed(type.type())
                        : new GenericType.Applied(type.type().family(), variables));
    }

    /** For what has no signature, such as a lambda. */
    static WrittenSignature of(Routine routine) {
        return new WrittenSignature(
                routine.parameters().stream()
                        .<GenericType>map(
                                each -> new GenericType.Fixed(each.form().type()))
                        .toList(),
                new GenericType.Fixed(routine.result().type()));
    }

    /** The result in the layout of the first operand that is written alike, and its parts likewise. No bare Int counts. */
    LayoutTerm likeFirst(Type type, List<LayoutTerm> operands) {
        return likeFirst(result, type, operands);
    }

    private LayoutTerm likeFirst(GenericType written, Type type, List<LayoutTerm> operands) {
        if (!(type instanceof Type.Data data)) {
            return LayoutTerm.OPEN;
        }
        List<LayoutTerm> arguments = new ArrayList<>();
        for (GenericType part : parts(written)) {
            arguments.add(likeFirst(part, data.arguments().get(arguments.size()), operands));
        }
        int first = parameters.indexOf(written);
        return (first < 0 ? LayoutTerm.OPEN : operands.get(first)).orElse(LayoutTerm.open(arguments));
    }

    /**
     * The layout of a result that is put together from the operands, as a constructor's is. What lies in a container
     * counts before a loose value, which is cheaper to convert.
     */
    LayoutTerm holding(List<LayoutTerm> operands, BinaryOperator<LayoutTerm> merge) {
        Map<GenericType, LayoutTerm> found = new HashMap<>();
        for (boolean loose : List.of(false, true)) {
            for (int i = 0; i < operands.size(); i++) {
                if (parameters.get(i) instanceof GenericType.Variable == loose) {
                    collect(parameters.get(i), operands.get(i), found, merge);
                }
            }
        }
        return assembled(result, found, merge);
    }

    /** What the layout of the result says of one position. */
    LayoutTerm within(LayoutTerm whole, GenericType position) {
        Map<GenericType, LayoutTerm> found = new HashMap<>();
        collect(result, whole, found, LayoutTerm::orElse);
        return assembled(position, found, LayoutTerm::orElse);
    }

    /** Whether a parameter is a type variable that no other one mentions, as a part of a tuple is. */
    boolean standsAlone(int index) {
        GenericType own = parameters.get(index);
        return own instanceof GenericType.Variable
                && parameters.stream().filter(other -> mentions(other, own)).count() == 1;
    }

    static List<GenericType> parts(GenericType written) {
        return written.match(
                variable -> List.of(),
                fixed -> fixed.type() instanceof Type.Data data
                        ? data.arguments().stream()
                                .<GenericType>map(GenericType.Fixed::new)
                                .toList()
                        : List.of(),
                GenericType.Applied::arguments,
                arrow -> List.of());
    }

    private static boolean mentions(GenericType written, GenericType part) {
        return written.equals(part) || parts(written).stream().anyMatch(inner -> mentions(inner, part));
    }

    private static void collect(
            GenericType written,
            LayoutTerm layout,
            Map<GenericType, LayoutTerm> found,
            BinaryOperator<LayoutTerm> merge) {
        // That two positions are both an Int says nothing of their widths.
        if (!(written instanceof GenericType.Fixed fixed && fixed.type() instanceof Type.Scalar)) {
            found.merge(written, layout, merge);
        }
        List<GenericType> parts = parts(written);
        for (int i = 0; i < parts.size(); i++) {
            collect(parts.get(i), layout.arguments(parts.size()).get(i), found, merge);
        }
    }

    private static LayoutTerm assembled(
            GenericType written, Map<GenericType, LayoutTerm> found, BinaryOperator<LayoutTerm> merge) {
        List<LayoutTerm> arguments = parts(written).stream()
                .map(part -> assembled(part, found, merge))
                .toList();
        return merge.apply(found.getOrDefault(written, LayoutTerm.OPEN), LayoutTerm.open(arguments));
    }
}
