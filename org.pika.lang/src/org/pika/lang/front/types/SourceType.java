package org.pika.lang.front.types;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.pika.ArrowType;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.Instance;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.NamedType;
import org.pika.lang.pika.PointerType;
import org.pika.lang.pika.ScalarType;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.lang.pika.TypeSyntax;
import org.pika.synth.ssl.ScalarKind;

/** A type while a file is being checked. Unlike the core's, it may be partly or wholly unknown. */
public sealed interface SourceType {
    /** The types without parts. {@code UNKNOWN} follows from an error, and fits everything so as to cause no more. */
    enum Basic implements SourceType {
        INT,
        BOOL,
        FLOAT,
        UNKNOWN;

        static Basic of(ScalarKind kind) {
            return valueOf(kind.name());
        }
    }

    /** Its row in the table of scalars, if it is one. */
    default Optional<ScalarKind> scalar() {
        return Stream.of(ScalarKind.values())
                .filter(kind -> this == Basic.of(kind))
                .findFirst();
    }

    /** A data type. */
    record Data(DataDeclaration declaration) implements SourceType {}

    /** A function of one parameter, whose result may be a function again. */
    record Arrow(SourceType parameter, SourceType result) implements SourceType {}

    /** A type that inference has yet to find. */
    final class Hole implements SourceType {
        SourceType filling;
    }

    /** The type that a written type or layout stands for. */
    static SourceType of(TypeSyntax syntax) {
        TypeSyntax bare = Syntax.ungroup(syntax);
        if (bare instanceof ScalarType scalar) {
            return ScalarKind.ofName(scalar.getName()).map(Basic::of).orElse(Basic.UNKNOWN);
        }
        if (bare instanceof PointerType pointer) {
            SourceType target = of(pointer.getTarget());
            return target instanceof Arrow ? Basic.UNKNOWN : target;
        }
        if (bare instanceof NamedType named) {
            return Damage.isReliable(named, named.getDeclaration()) ? of(named.getDeclaration()) : Basic.UNKNOWN;
        }
        return bare instanceof ArrowType arrow ? over(arrow.getParts()) : Basic.UNKNOWN;
    }

    static SourceType of(TypeDeclaration declaration) {
        TypeDeclaration type = declaration instanceof LayoutDeclaration layout ? layout.getType() : declaration;
        return type instanceof DataDeclaration data && Damage.isReliable(declaration, data)
                ? new Data(data)
                : Basic.UNKNOWN;
    }

    /** The type of a function that {@code user} names. */
    static SourceType of(EObject user, Signature function) {
        return Damage.isReliable(user, function) ? of(function.getType()) : Basic.UNKNOWN;
    }

    static SourceType of(Instance instance) {
        return instance == null ? Basic.UNKNOWN : over(Syntax.positions(instance));
    }

    /** The type of a constructor as a function of its fields. */
    static SourceType of(ConstructorDeclaration constructor) {
        return function(constructor.getFields().stream().map(SourceType::of).toList(), new Data((DataDeclaration)
                constructor.eContainer()));
    }

    static SourceType function(List<SourceType> parameters, SourceType result) {
        SourceType type = result;
        for (int i = parameters.size() - 1; i >= 0; i--) {
            type = new Arrow(parameters.get(i), type);
        }
        return type;
    }

    private static SourceType over(List<TypeSyntax> positions) {
        List<SourceType> types = positions.stream().map(SourceType::of).toList();
        return function(types.subList(0, types.size() - 1), types.get(types.size() - 1));
    }

    /** This type, or what its hole has been filled with. */
    default SourceType known() {
        SourceType type = this;
        while (type instanceof Hole hole && hole.filling != null) {
            type = hole.filling;
        }
        return type;
    }

    /** The parameters and then the result, which is no function. */
    default List<SourceType> positions() {
        List<SourceType> positions = new ArrayList<>();
        SourceType rest = known();
        while (rest instanceof Arrow arrow) {
            positions.add(arrow.parameter().known());
            rest = arrow.result().known();
        }
        positions.add(rest);
        return positions;
    }

    default int arity() {
        return positions().size() - 1;
    }

    /** Whether an error has left some part unknown. */
    default boolean isErroneous() {
        return known() == Basic.UNKNOWN
                || known() instanceof Arrow && positions().stream().anyMatch(SourceType::isErroneous);
    }

    /** As it would be written, with {@code open} for each part that is not known. */
    default String show(String open) {
        SourceType type = known();
        if (type instanceof Arrow) {
            List<String> parts = positions().stream()
                    .map(part -> part instanceof Arrow ? "(" + part.show(open) + ")" : part.show(open))
                    .toList();
            return String.join(" -> ", parts);
        }
        if (type instanceof Data data) {
            return data.declaration().getName();
        }
        return type.scalar().map(ScalarKind::inPika).orElse(open);
    }

    default String show() {
        return show("_");
    }
}
