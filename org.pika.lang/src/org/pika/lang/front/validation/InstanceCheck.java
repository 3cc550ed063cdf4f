package org.pika.lang.front.validation;

import java.util.List;
import org.eclipse.xtext.validation.Check;
import org.pika.lang.errors.FormProblem;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.front.types.LayoutChoices;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.pika.ArrowType;
import org.pika.lang.pika.GenerateDirective;
import org.pika.lang.pika.Instance;
import org.pika.lang.pika.Instantiate;
import org.pika.lang.pika.NamedType;
import org.pika.lang.pika.Reference;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TypeSyntax;

/** The layouts that an {@code instantiate} or a {@code %generate} lists fit the function's signature. */
final class InstanceCheck extends ComposedCheck {
    @Check
    void fitsSignature(GenerateDirective export) {
        if (export.getInstance() != null && Damage.isReliable(export, export.getFunction())) {
            compare(export.getFunction(), export.getInstance());
        }
    }

    @Check
    void fitsSignature(Instantiate call) {
        if (Syntax.ungroup(call.getFunction()) instanceof Reference name
                && name.getValue() instanceof Signature function
                && Damage.isReliable(call, function)) {
            compare(function, call.getInstance());
        }
    }

    private void compare(Signature function, Instance instance) {
        List<TypeSyntax> declared = Syntax.positions(function.getType());
        List<TypeSyntax> listed = Syntax.positions(instance);
        if (declared.size() != listed.size()) {
            report(new FormProblem.InstanceArity(
                    Places.of(instance),
                    function.getName(),
                    Places.text(function.getType()),
                    declared.size() - 1,
                    listed.size() - 1));
            return;
        }
        for (int i = 0; i < declared.size(); i++) {
            SourceType expected = SourceType.of(declared.get(i));
            SourceType found = SourceType.of(listed.get(i));
            if (expected.isErroneous() || found.isErroneous()) {
                continue;
            }
            if (!expected.equals(found)) {
                report(new FormProblem.InstanceMismatch(
                        Places.of(listed.get(i)),
                        function.getName(),
                        i == declared.size() - 1 ? "the result" : "parameter " + (i + 1),
                        expected.show(),
                        Places.text(listed.get(i)),
                        found.show()));
                return;
            }
            compareFixed(function, Syntax.ungroup(declared.get(i)), Syntax.ungroup(listed.get(i)));
        }
    }

    /** Compares the layouts and modes that the signature names, at two positions of one type. */
    private void compareFixed(Signature function, TypeSyntax declared, TypeSyntax listed) {
        if (declared instanceof ArrowType && listed instanceof ArrowType) {
            List<TypeSyntax> outer = Syntax.positions(declared);
            List<TypeSyntax> inner = Syntax.positions(listed);
            for (int i = 0; i < Math.min(outer.size(), inner.size()); i++) {
                compareFixed(function, Syntax.ungroup(outer.get(i)), Syntax.ungroup(inner.get(i)));
            }
        } else if (declared instanceof NamedType fixed
                && LayoutChoices.fixedBy(fixed).isPresent()
                && listed instanceof NamedType chosen
                && LayoutChoices.fixedBy(chosen).isPresent()
                && (fixed.getDeclaration() != chosen.getDeclaration()
                        || fixed.getMode() != null && isMutable(fixed) != isMutable(chosen))) {
            report(new FormProblem.FixedBySignature(
                    Places.of(chosen), function.getName(), Places.text(fixed), Places.text(chosen)));
        }
    }

    private static boolean isMutable(NamedType layout) {
        return "mutable".equals(layout.getMode());
    }
}
