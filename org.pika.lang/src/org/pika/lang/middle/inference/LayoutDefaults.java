package org.pika.lang.middle.inference;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.lang.core.Form;
import org.pika.lang.core.LayoutFamily;
import org.pika.lang.core.LayoutTerm;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.lang.errors.CompileException;
import org.pika.lang.errors.TranslationProblem;

/**
 * What a value takes where nothing constrains it: the family of the enclosing function's first parameter or result of its
 * type, or else its type's only one. An {@code Int} has 64 bits.
 *
 * @param families those of the enclosing function, in order, for the types that have several
 */
public record LayoutDefaults(LayoutOptions options, Map<Type.Data, String> families) {
    public LayoutDefaults(LayoutOptions options) {
        this(options, Map.of());
    }

    /** With the families of these positions, and then of their arguments, for the types that have none yet. */
    public LayoutDefaults then(List<Form> positions) {
        record Part(Type type, LayoutTerm layout) {}
        Map<Type.Data, String> all = new LinkedHashMap<>(families);
        Set<Type> seen = new HashSet<>();
        Deque<Part> pending = new ArrayDeque<>();
        positions.forEach(form -> pending.add(new Part(form.type(), options.term(form))));
        while (!pending.isEmpty()) {
            Part part = pending.remove();
            if (part.type instanceof Type.Data type
                    && part.layout instanceof LayoutTerm.Applied applied
                    && seen.add(type)) {
                if (options.hasRival(type, applied.family())) {
                    all.putIfAbsent(type, applied.family());
                }
                for (int i = 0; i < type.arguments().size(); i++) {
                    pending.add(new Part(
                            type.arguments().get(i), applied.arguments().get(i)));
                }
            }
        }
        return new LayoutDefaults(options, all);
    }

    public LayoutDefaults then(LayoutDefaults others) {
        Map<Type.Data, String> all = new LinkedHashMap<>(families);
        others.families.forEach(all::putIfAbsent);
        return new LayoutDefaults(options, all);
    }

    /** The form of a value of which this much is known. */
    public Form.Laid complete(LayoutTerm known, Type.Data type, Position position) {
        return options.form(completed(known, type, position), type);
    }

    /** Whether a value of the type has a family to fall back on. */
    boolean decide(Type.Data type, Position position) {
        return choices(type, position).size() == 1;
    }

    private LayoutTerm completed(LayoutTerm known, Type type, Position position) {
        if (!(type instanceof Type.Data data)) {
            return type == Type.Scalar.INT && known instanceof LayoutTerm.Scalar
                    ? known
                    : LayoutTerm.whole((Type.Scalar) type);
        }
        LayoutFamily family =
                options.family(known instanceof LayoutTerm.Applied applied ? applied.family() : only(data, position));
        return family.at(known, data, (argument, its) -> completed(argument, its, position));
    }

    private String only(Type.Data type, Position position) {
        List<String> choices = choices(type, position);
        if (choices.size() != 1) {
            List<String> written = choices.stream()
                    .map(family -> options.family(family).showAt(type))
                    .toList();
            throw new CompileException(new TranslationProblem.AmbiguousLayout(position, type.show(), written));
        }
        return choices.get(0);
    }

    /** A {@code List Bool} follows a {@code List Int} if there is no other {@code List Bool}. */
    private List<String> choices(Type.Data type, Position position) {
        return Optional.ofNullable(families.get(type))
                .or(() -> families.values().stream()
                        .filter(family -> options.family(family).laysOut(type))
                        .findFirst())
                .map(List::of)
                .orElseGet(() -> options.choices(type, position));
    }
}
