package org.pika.lang.front.validation;

import java.util.List;
import java.util.Optional;
import org.eclipse.xtext.EcoreUtil2;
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
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.NamedType;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.PointerType;
import org.pika.lang.pika.ScalarType;
import org.pika.lang.pika.TypeSyntax;

/** Fields are types; {@code instantiate}, {@code lower} and {@code %generate} take layouts; a signature takes either.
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
        if (target instanceof ArrowType || target instanceof PointerType) {
            report(new FormProblem.InvalidPointer(Places.of(pointer), Places.text(pointer.getTarget())));
        }
    }

    @Check
    void kindAndMode(NamedType named) {
        if (Damage.isReliable(named, named.getDeclaration())) {
            named(named).ifPresent(this::report);
        }
    }

    private static Optional<Problem> field(ConstructorDeclaration constructor, TypeSyntax field) {
        TypeSyntax bare = Syntax.ungroup(field);
        if (WrittenType.of(field) instanceof WrittenType.Arrow) {
            return Optional.of(new FormProblem.FunctionInData(Places.of(field), constructor.getName()));
        }
        if (bare instanceof PointerType pointer && Syntax.ungroup(pointer.getTarget()) instanceof ScalarType
                || bare instanceof NamedType named
                        && named.getDeclaration() instanceof LayoutDeclaration layout
                        && Damage.isReliable(named, layout)) {
            return Optional.of(new FormProblem.NotAType(
                    Places.of(bare), Places.text(bare), SourceType.of(bare).show("Type")));
        }
        return Optional.empty();
    }

    private static Optional<Problem> named(NamedType named) {
        String mode = named.getMode();
        if (named.getDeclaration() instanceof DataDeclaration data) {
            boolean namesItsOwn = LayoutChoices.namesItsOwn(data);
            if (!namesItsOwn && LayoutChoices.needsLayout(named)) {
                return Optional.of(new FormProblem.NotALayout(
                        Places.of(named, Literals.NAMED_TYPE__DECLARATION),
                        data.getName(),
                        LayoutChoices.of(named).names(data)));
            }
            if (mode != null && (!namesItsOwn || EcoreUtil2.getContainerOfType(named, DataDeclaration.class) != null)) {
                return Optional.of(new FormProblem.InvalidMode(
                        Places.of(named), mode, Optional.of(data.getName()), Optional.empty()));
            }
        }
        if (mode == null || MODES.contains(mode)) {
            return Optional.empty();
        }
        return Optional.of(new FormProblem.InvalidMode(
                Places.of(named, Literals.NAMED_TYPE__MODE), mode, Optional.empty(), NearNames.nearest(mode, MODES)));
    }
}
