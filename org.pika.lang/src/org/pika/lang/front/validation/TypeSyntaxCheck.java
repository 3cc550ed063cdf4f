package org.pika.lang.front.validation;

import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.validation.Check;
import org.pika.lang.errors.FormProblem;
import org.pika.lang.errors.Problem;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.front.scoping.NearNames;
import org.pika.lang.front.types.LayoutChoices;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.front.types.WrittenType;
import org.pika.lang.pika.ArrowType;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.FieldLayout;
import org.pika.lang.pika.GroupType;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.NamedType;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.PointerType;
import org.pika.lang.pika.ScalarType;
import org.pika.lang.pika.TupleType;
import org.pika.lang.pika.TypeAlias;
import org.pika.lang.pika.TypeSyntax;
import org.pika.synth.ssl.Width;

/** {@code instantiate}, {@code lower} and {@code %generate} take layouts; a signature or a field takes types too.
 * A type without a layout names its own. */
final class TypeSyntaxCheck extends ComposedCheck {
    private static final List<String> MODES = List.of("readonly", "mutable");

    @Check
    void fields(ConstructorDeclaration constructor) {
        constructor.getFields().forEach(field -> field(constructor, field).ifPresent(this::report));
    }

    @Check
    void type(LayoutDeclaration layout) {
        if (layout.getType() instanceof LayoutDeclaration other && Damage.isReliable(layout, other)) {
            report(new FormProblem.NotAType(
                    Places.of(layout, Literals.LAYOUT_DECLARATION__TYPE),
                    other.getName(),
                    SourceType.of(other).show("Type")));
        }
    }

    @Check
    void target(PointerType pointer) {
        TypeSyntax target = Syntax.ungroup(pointer.getTarget());
        if (target instanceof ArrowType
                || target instanceof PointerType
                || WrittenType.of(target).width().filter(Width::isNarrow).isPresent()) {
            report(new FormProblem.InvalidPointer(Places.of(pointer), Places.text(pointer.getTarget())));
        }
    }

    @Check
    void kindAndMode(NamedType named) {
        if (Damage.isReliable(named, named.getDeclaration())) {
            layoutIsNamed(named)
                    .or(() -> mode(named, named.getMode(), Literals.NAMED_TYPE__MODE))
                    .ifPresent(this::report);
        }
    }

    @Check
    void mode(GroupType group) {
        mode(group, group.getMode(), Literals.GROUP_TYPE__MODE).ifPresent(this::report);
    }

    private static Optional<Problem> field(ConstructorDeclaration constructor, TypeSyntax field) {
        TypeSyntax bare = Syntax.ungroup(field);
        if (WrittenType.of(field) instanceof WrittenType.Arrow) {
            return Optional.of(new FormProblem.FunctionInData(Places.of(field), constructor.getName()));
        }
        if (bare instanceof PointerType pointer && Syntax.ungroup(pointer.getTarget()) instanceof ScalarType) {
            return Optional.of(new FormProblem.NotAType(
                    Places.of(bare), Places.text(bare), SourceType.of(bare).show("Type")));
        }
        return Optional.empty();
    }

    private static Optional<Problem> layoutIsNamed(NamedType named) {
        return LayoutChoices.needsLayout(named)
                        && named.getDeclaration() instanceof DataDeclaration
                        && SourceType.of(named) instanceof SourceType.Data data
                        && !LayoutChoices.namesItsOwn(data)
                ? Optional.of(new FormProblem.NotALayout(
                        Places.of(named, Literals.NAMED_TYPE__DECLARATION),
                        data.declaration().getName(),
                        LayoutChoices.of(named).names(data)))
                : Optional.empty();
    }

    /** A mode stands on a whole position that fixes a layout. */
    private static Optional<Problem> mode(TypeSyntax syntax, String mode, EAttribute feature) {
        WrittenType written = mode == null ? null : WrittenType.of(syntax);
        if (written == null || written.type().isErroneous()) {
            return Optional.empty();
        }
        SourceType type = written.type();
        if (written instanceof WrittenType.Named named
                && named.declaration() instanceof DataDeclaration
                && !LayoutChoices.namesItsOwn((SourceType.Data) type)) {
            boolean isReported = syntax instanceof GroupType
                    && LayoutChoices.needsLayout(syntax)
                    && named.syntax().getDeclaration() == named.declaration();
            return isReported
                    ? Optional.empty()
                    : Optional.of(new FormProblem.InvalidMode(
                            Places.of(syntax), mode, Optional.of(type.show()), Optional.empty()));
        }
        if (!(type instanceof SourceType.Applied)) {
            return Optional.of(new FormProblem.MisplacedMode(
                    Places.of(syntax),
                    type instanceof SourceType.Rigid
                            ? "`" + type.show() + "` is a type variable"
                            : "`" + type.show() + "` is no data"));
        }
        if (isPart(syntax)) {
            return Optional.of(new FormProblem.MisplacedMode(
                    Places.of(syntax), "this is a part of other data, and is lent or given up with that"));
        }
        return MODES.contains(mode)
                ? Optional.empty()
                : Optional.of(new FormProblem.InvalidMode(
                        Places.of(syntax, feature), mode, Optional.empty(), NearNames.nearest(mode, MODES)));
    }

    private static boolean isPart(TypeSyntax syntax) {
        EObject around = syntax.eContainer();
        return around instanceof GroupType || around instanceof PointerType
                ? isPart((TypeSyntax) around)
                : around instanceof TupleType
                        || around instanceof ConstructorDeclaration
                        || around instanceof FieldLayout
                        || around instanceof LayoutDeclaration
                        || around instanceof NamedType named && !(named.getDeclaration() instanceof TypeAlias);
    }
}
