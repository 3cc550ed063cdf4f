package org.pika.lang.front.types;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.front.resource.Builtin;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.pika.ArrowType;
import org.pika.lang.pika.BuiltinType;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.FieldLayout;
import org.pika.lang.pika.GroupType;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.NamedType;
import org.pika.lang.pika.PointerType;
import org.pika.lang.pika.ScalarType;
import org.pika.lang.pika.TupleType;
import org.pika.lang.pika.TypeAlias;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.lang.pika.TypeSyntax;
import org.pika.lang.pika.TypeVariable;
import org.pika.synth.ssl.ScalarKind;

/** Makes a {@link WrittenType}. A few {@code type} names can double a type each, so the work is bounded. */
public final class TypeExpansion {
    private static final int MOST_PARTS = 10_000;

    /** The names and layouts that are being replaced, outermost first. */
    private final Set<TypeDeclaration> open = new LinkedHashSet<>();

    private int parts;
    private TypeDeclaration repeated;

    private TypeExpansion() {}

    /** Empty if it leads to a name that is defined by itself, or grows too large. */
    public static Optional<WrittenType> of(TypeSyntax syntax) {
        try {
            return Optional.of(new TypeExpansion().expand(syntax, Map.of()));
        } catch (Unifier.Unbounded endless) {
            return Optional.empty();
        }
    }

    /** What a declaration is over its own variables: for a layout, the type that it lays out. Empty as above. */
    public static Optional<WrittenType> of(TypeDeclaration declaration) {
        return new TypeExpansion().tryAlone(declaration);
    }

    /** The layout that a part gives its field. Arguments that it leaves out are variables that nothing binds. */
    public static WrittenType of(FieldLayout part) {
        TypeDeclaration named = Syntax.layoutOf(part);
        TypeExpansion expansion = new TypeExpansion();
        try {
            List<WrittenType> arguments = part.getTypeArguments().isEmpty()
                    ? Collections.nCopies(Generics.parameters(named).size(), new WrittenType.Variable("_"))
                    : expansion.expand(part.getTypeArguments(), Map.of());
            return expansion.applied(part, named, arguments, null);
        } catch (Unifier.Unbounded endless) {
            return new WrittenType.Unknown();
        }
    }

    /** The names through which one is defined by itself, starting with that one. Most have none. */
    public static List<TypeDeclaration> cycleOf(TypeDeclaration declaration) {
        TypeExpansion expansion = new TypeExpansion();
        expansion.tryAlone(declaration);
        return expansion.repeated == declaration ? List.copyOf(expansion.open) : List.of();
    }

    private Optional<WrittenType> tryAlone(TypeDeclaration declaration) {
        List<WrittenType> own = Generics.parameters(declaration).stream()
                .<WrittenType>map(WrittenType.Variable::new)
                .toList();
        try {
            return Optional.of(
                    declaration instanceof LayoutDeclaration
                            ? definition(declaration, own)
                            : declaration instanceof BuiltinType
                                    ? builtin(declaration, own, null)
                                    : applied(declaration, declaration, own, null));
        } catch (Unifier.Unbounded endless) {
            return Optional.empty();
        }
    }

    private WrittenType expand(TypeSyntax syntax, Map<String, WrittenType> given) {
        spend(1);
        if (syntax instanceof ScalarType scalar) {
            return ScalarKind.ofName(scalar.getName())
                    .<WrittenType>map(WrittenType.Scalar::new)
                    .orElseGet(WrittenType.Unknown::new);
        } else if (syntax instanceof TypeVariable variable) {
            WrittenType argument = given.get(variable.getName());
            if (argument != null) {
                argument.type().visit(part -> spend(1));
                return argument;
            }
            return Generics.isBound(variable)
                    ? new WrittenType.Variable(variable.getName())
                    : new WrittenType.Unknown();
        } else if (syntax instanceof GroupType group) {
            return placed(expand(group.getInner(), given), group.getMode(), null);
        } else if (syntax instanceof PointerType pointer) {
            WrittenType target = expand(pointer.getTarget(), given);
            return target.type() instanceof SourceType.Applied ? target : new WrittenType.Pointer(target);
        } else if (syntax instanceof TupleType tuple) {
            return new WrittenType.Tuple(expand(tuple.getParts(), given), null);
        } else if (syntax instanceof ArrowType arrow) {
            return WrittenType.over(expand(arrow.getParts(), given));
        } else if (syntax instanceof NamedType named) {
            List<WrittenType> arguments = expand(named.getArguments(), given);
            return placed(applied(named, named.getDeclaration(), arguments, named), named.getMode(), named);
        }
        return new WrittenType.Unknown();
    }

    private List<WrittenType> expand(List<TypeSyntax> all, Map<String, WrittenType> given) {
        List<WrittenType> expanded = new ArrayList<>();
        all.forEach(each -> expanded.add(expand(each, given)));
        return List.copyOf(expanded);
    }

    private WrittenType applied(EObject user, TypeDeclaration target, List<WrittenType> arguments, NamedType syntax) {
        if (!Damage.isReliable(user, target) || Generics.parameters(target).size() != arguments.size()) {
            return new WrittenType.Unknown();
        }
        if (target instanceof TypeAlias) {
            return definition(target, arguments);
        }
        if (target instanceof BuiltinType) {
            return builtin(target, arguments, syntax);
        }
        SourceType type = target instanceof DataDeclaration data
                ? new SourceType.Data(
                        data, arguments.stream().map(WrittenType::type).toList())
                : definition(target, arguments).type();
        return new WrittenType.Named(target, arguments, null, syntax, type);
    }

    private static WrittenType builtin(TypeDeclaration target, List<WrittenType> arguments, NamedType syntax) {
        SourceType type =
                switch (Builtin.of(target).orElseThrow()) {
                    case ARRAY -> new SourceType.Array(arguments.get(0).type());
                    case STRING -> new SourceType.Array(SourceType.Basic.INT);
                    case I8, I16, I32, U8, U16, U32 -> SourceType.Basic.INT;
                    case FLOAT -> SourceType.Basic.FLOAT;
                };
        return type == SourceType.Basic.FLOAT
                ? new WrittenType.Scalar(ScalarKind.FLOAT)
                : new WrittenType.Named(target, arguments, null, syntax, type);
    }

    /** The right side of a {@code type} name, or the type of a layout, at these arguments. */
    private WrittenType definition(TypeDeclaration declaration, List<WrittenType> arguments) {
        if (!open.add(declaration)) {
            repeated = declaration;
            throw new Unifier.Unbounded();
        }
        Map<String, WrittenType> given = Generics.zip(Generics.parameters(declaration), arguments);
        WrittenType result = declaration instanceof LayoutDeclaration layout
                ? subject(layout, given)
                : expand(((TypeAlias) declaration).getType(), given);
        open.remove(declaration);
        return result;
    }

    private WrittenType subject(LayoutDeclaration layout, Map<String, WrittenType> given) {
        if (layout.getType() instanceof LayoutDeclaration) {
            return new WrittenType.Unknown();
        }
        return applied(layout, layout.getType(), expand(layout.getTypeArguments(), given), null);
    }

    /** With the mode and the place of a use, each unless it is null. */
    private static WrittenType placed(WrittenType type, String written, NamedType use) {
        String mode = written != null ? written : type.mode();
        if (type instanceof WrittenType.Named named) {
            return new WrittenType.Named(
                    named.declaration(), named.arguments(), mode, use != null ? use : named.syntax(), named.type());
        }
        return type instanceof WrittenType.Tuple tuple ? new WrittenType.Tuple(tuple.parts(), mode) : type;
    }

    /** What is written out in full is bounded by its text. */
    private void spend(int more) {
        parts += open.isEmpty() ? 0 : more;
        if (parts > MOST_PARTS) {
            throw new Unifier.Unbounded();
        }
    }
}
