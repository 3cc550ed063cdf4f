package org.pika.lang.front.types;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pika.lang.core.Family;
import org.pika.lang.core.LayoutTerm;
import org.pika.lang.core.Type;
import org.pika.lang.front.resource.Builtin;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.synth.ssl.Width;

/**
 * Reads the layouts off a written type. A data type's name leaves its layout open, and {@code Int} its width, except
 * where a layout is expected: beside a mode, in an instance or a {@code lower}, and as the argument of a layout.
 *
 * @param variables what each type variable stands for
 * @param seen hears of each declared or implicit layout that is put in a term
 */
public record LayoutTerms(LayoutNaming naming, Function<String, LayoutTerm> variables, Consumer<TypeDeclaration> seen) {
    /** Picks a layout for a type that names none. */
    public interface Chooser {
        Optional<TypeDeclaration> choose(SourceType.Data type);
    }

    /** Outside a layout, a type variable says nothing. */
    public LayoutTerms(LayoutNaming naming) {
        this(naming, variable -> LayoutTerm.OPEN, layout -> {});
    }

    public LayoutTerms telling(Consumer<TypeDeclaration> listener) {
        return new LayoutTerms(naming, variables, listener);
    }

    /** As much as it says itself. */
    public LayoutTerm stated(WrittenType written) {
        return stated(written, false);
    }

    LayoutTerm stated(WrittenType written, boolean isExpected) {
        boolean fixes = isExpected || written.mode() != null;
        if (written instanceof WrittenType.Scalar scalar) {
            return fixes ? LayoutTerm.whole(Type.Scalar.of(scalar.kind())) : LayoutTerm.OPEN;
        } else if (written instanceof WrittenType.Variable variable) {
            return variables.apply(variable.name());
        } else if (written instanceof WrittenType.Tuple tuple) {
            return builtin(new Family.Tuple(tuple.parts().size()), stated(tuple.parts(), fixes));
        } else if (written instanceof WrittenType.Named named) {
            return named(named, fixes || LayoutChoices.needsLayout(named.syntax()));
        }
        return LayoutTerm.OPEN;
    }

    /** The term with what it leaves open of a type chosen, as far as the chooser can. An {@code Int} has 64 bits. */
    public LayoutTerm filled(LayoutTerm term, SourceType type, Chooser chooser) {
        if (!(type instanceof SourceType.Applied applied) || term.isComplete()) {
            return term.orElse(
                    type.scalar().map(Type.Scalar::of).map(LayoutTerm::whole).orElse(LayoutTerm.OPEN));
        }
        List<LayoutTerm> given = term.arguments(applied.arguments().size());
        LayoutTerm outer = term instanceof LayoutTerm.Applied
                ? term
                : applied instanceof SourceType.Data data
                        ? chooser.choose(data)
                                .<LayoutTerm>map(layout -> applied(layout, given))
                                .orElse(term)
                        : new LayoutTerm.Applied(naming.family(applied.family(DataDeclaration::getName)), given);
        List<LayoutTerm> arguments = new ArrayList<>();
        for (LayoutTerm argument : outer.arguments(given.size())) {
            arguments.add(filled(argument, applied.arguments().get(arguments.size()), chooser));
        }
        return outer.with(arguments);
    }

    private List<LayoutTerm> stated(List<WrittenType> all, boolean isExpected) {
        return all.stream().map(each -> stated(each, isExpected)).toList();
    }

    private LayoutTerm named(WrittenType.Named named, boolean fixes) {
        TypeDeclaration declaration = named.declaration();
        if (declaration instanceof LayoutDeclaration) {
            Map<String, LayoutTerm> given =
                    Generics.zip(Generics.parameters(declaration), stated(named.arguments(), true));
            return SourceType.of(declaration) instanceof SourceType.Data head
                    ? applied(
                            declaration,
                            head.arguments().stream()
                                    .map(each -> each instanceof SourceType.Rigid variable
                                            ? given.get(variable.name())
                                            : LayoutTerm.OPEN)
                                    .toList())
                    : LayoutTerm.OPEN;
        }
        List<LayoutTerm> arguments = stated(named.arguments(), fixes);
        if (named.type() instanceof SourceType.Data data) {
            return fixes && LayoutChoices.namesItsOwn(data)
                    ? applied(declaration, arguments)
                    : LayoutTerm.open(arguments);
        }
        return switch (Builtin.of(declaration).orElseThrow()) {
            case ARRAY -> builtin(new Family.Array(), arguments);
            case STRING -> string();
            case I8, I16, I32, U8, U16, U32 ->
                LayoutTerm.narrow(Width.ofName(declaration.getName()).orElseThrow());
            case FLOAT -> LayoutTerm.OPEN;
        };
    }

    /** A tuple or an array has one family, so it says something only through its arguments. */
    public LayoutTerm string() {
        return builtin(new Family.Array(), List.of(LayoutTerm.narrow(Width.U8)));
    }

    private LayoutTerm builtin(Family family, List<LayoutTerm> arguments) {
        return LayoutTerm.open(arguments).equals(LayoutTerm.OPEN)
                ? LayoutTerm.OPEN
                : new LayoutTerm.Applied(naming.family(family), arguments);
    }

    /** A layout with these for the arguments of its type, but for those that its head fixes. */
    public LayoutTerm.Applied applied(TypeDeclaration layout, List<LayoutTerm> arguments) {
        seen.accept(layout);
        List<LayoutTerm> taken = new ArrayList<>(arguments);
        if (!arguments.isEmpty() && SourceType.of(layout) instanceof SourceType.Data head) {
            IntStream.range(0, taken.size())
                    .filter(i -> !(head.arguments().get(i) instanceof SourceType.Rigid))
                    .forEach(i -> taken.set(i, LayoutTerm.FIXED));
        }
        return new LayoutTerm.Applied(naming.family(layout), List.copyOf(taken));
    }
}
