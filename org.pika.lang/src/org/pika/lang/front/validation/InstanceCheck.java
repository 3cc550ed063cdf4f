package org.pika.lang.front.validation;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.validation.Check;
import org.pika.lang.core.Form;
import org.pika.lang.core.LayoutTerm;
import org.pika.lang.errors.FormProblem;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.front.types.CoreForms;
import org.pika.lang.front.types.Generics;
import org.pika.lang.front.types.LayoutNaming;
import org.pika.lang.front.types.LayoutTerms;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.front.types.WrittenType;
import org.pika.lang.pika.GenerateDirective;
import org.pika.lang.pika.GroupType;
import org.pika.lang.pika.Instance;
import org.pika.lang.pika.Instantiate;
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
        WrittenType signature = WrittenType.of(function.getType());
        List<WrittenType> declared = signature.positions();
        List<WrittenType> listed = WrittenType.of(instance).positions();
        boolean fits = Generics.argumentsFor(function, SourceType.of(instance)).isPresent();
        if (!fits && declared.size() != listed.size()) {
            report(new FormProblem.InstanceArity(
                    Places.of(instance),
                    function.getName(),
                    Places.text(function.getType()),
                    declared.size() - 1,
                    listed.size() - 1));
            return;
        }
        List<TypeSyntax> places = Syntax.positions(instance);
        List<SourceType> arguments = Generics.holes(function);
        for (int i = 0; i < Math.min(declared.size(), listed.size()); i++) {
            SourceType expected =
                    Generics.at(function, arguments, declared.get(i).type());
            SourceType found = listed.get(i).type();
            TypeSyntax place = places.get(Math.min(i, places.size() - 1));
            if (!fits && !Generics.agree(expected, found)) {
                report(new FormProblem.InstanceMismatch(
                        Places.of(place),
                        function.getName(),
                        i == declared.size() - 1 ? "the result" : "parameter " + (i + 1),
                        expected.show(),
                        Places.text(place),
                        found.show()));
                return;
            }
            if (!expected.isErroneous() && !found.isErroneous()) {
                compareFixed(function, declared.get(i), listed.get(i), place);
            }
        }
    }

    /** Compares the layouts and modes that the signature names, at two positions of one type. */
    private void compareFixed(Signature function, WrittenType declared, WrittenType listed, TypeSyntax place) {
        if (declared instanceof WrittenType.Arrow outer && listed instanceof WrittenType.Arrow inner) {
            for (int i = 0;
                    i < Math.min(outer.positions().size(), inner.positions().size());
                    i++) {
                compareFixed(
                        function, outer.positions().get(i), inner.positions().get(i), place);
            }
        } else if (declared.type() instanceof SourceType.Applied) {
            LayoutTerms terms = new LayoutTerms(LayoutNaming.AS_WRITTEN);
            LayoutTerm fixed = terms.stated(declared);
            LayoutTerm chosen = terms.filled(terms.stated(listed), listed.type(), type -> Optional.empty());
            LayoutTerm both = fixed.orElse(chosen);
            boolean modesDiffer = fixed instanceof LayoutTerm.Applied
                    && declared.mode() != null
                    && isMutable(declared) != isMutable(listed);
            if (chosen instanceof LayoutTerm.Applied && (modesDiffer || !both.equals(chosen.orElse(fixed)))) {
                TypeSyntax at = listed instanceof WrittenType.Named named
                                && named.arguments().isEmpty()
                                && EcoreUtil.isAncestor(place, named.syntax())
                                && Objects.equals(named.syntax().getMode(), listed.mode())
                        ? named.syntax()
                        : place;
                String wanted = CoreForms.show(Form.stating(CoreForms.AS_WRITTEN.type(listed.type()), both)
                        .with(CoreForms.mode(declared, Form.Mode.UNSTATED)));
                report(new FormProblem.FixedBySignature(
                        Places.of(at),
                        function.getName(),
                        at == place && place instanceof GroupType ? LayoutTerm.grouped(wanted) : wanted,
                        Places.text(at)));
            }
        }
    }

    private static boolean isMutable(WrittenType layout) {
        return "mutable".equals(layout.mode());
    }
}
