package org.pika.lang.front.validation;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.xtext.validation.Check;
import org.pika.lang.core.Form;
import org.pika.lang.core.Position;
import org.pika.lang.errors.InterfaceProblem;
import org.pika.lang.errors.Problem;
import org.pika.lang.errors.Wording;
import org.pika.lang.front.boundary.ForeignUse;
import org.pika.lang.front.boundary.Prototype;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.front.scoping.Namespaces;
import org.pika.lang.front.scoping.NearNames;
import org.pika.lang.front.types.CoreForms;
import org.pika.lang.pika.Model;
import org.pika.lang.pika.Reference;
import org.pika.lang.pika.Signature;
import org.pika.synth.c.names.CNames;
import org.pika.synth.c.names.SystemNames;

/** A function supplied in C has a name and one prototype that C can take. */
final class ForeignCheck extends ComposedCheck {
    @Check
    void functionsInC(Model model) {
        PikaResource file = file();
        Map<String, ForeignUse> settled = ForeignUse.settled(file, CoreForms.AS_WRITTEN);
        Set<String> seen = new HashSet<>();
        for (PikaResource each : file.closure().files()) {
            for (ForeignUse use : ForeignUse.in(each, CoreForms.AS_WRITTEN)) {
                if (use.declaration().file().equals(file.file()) && seen.add(use.name())) {
                    declaration(file, use).ifPresent(this::report);
                }
                agreement(file, settled.get(use.name()), use).ifPresent(this::report);
            }
        }
        Set<String> leftOpen = new HashSet<>();
        for (Reference call : file.index().all(Reference.class)) {
            if (call.getValue() instanceof Signature function && ForeignUse.isForeign(function)) {
                ForeignUse use = settled.get(function.getName());
                if (use != null && use.isOpen() && !Damage.isBroken(call) && leftOpen.add(use.name())) {
                    report(open(Places.of(call), use));
                }
            }
        }
    }

    private static Optional<Problem> declaration(PikaResource file, ForeignUse use) {
        if (CNames.isReserved(use.name())) {
            return invalid(
                    use,
                    "C or C++ cannot take that name",
                    "give it equations, or rename it; to call the C library, write a small wrapper in C");
        }
        if (use.prototype().parameters().stream().anyMatch(Form.Arrow.class::isInstance)) {
            return invalid(
                    use,
                    "it takes a function",
                    "functions are specialised at compile time, so none can be passed to C; give it equations");
        }
        if (use.signature().isPresent()) {
            return SystemNames.isSymbol(use.name())
                    ? Optional.of(new InterfaceProblem.HidesSystemName(use.declaration(), use.name(), Optional.empty()))
                    : Optional.empty();
        }
        return Optional.of(new InterfaceProblem.UndeclaredFunction(
                use.position(),
                use.name(),
                use.name() + " : "
                        + CoreForms.show(CoreForms.join(use.prototype().positions())) + ";",
                NearNames.nearest(use.name(), Namespaces.of(file).functions().keySet())));
    }

    private static Optional<Problem> agreement(PikaResource file, ForeignUse first, ForeignUse use) {
        if (use.isOpen() || use.prototype().equals(first.prototype())) {
            return Optional.empty();
        }
        Problem conflict = new InterfaceProblem.ForeignConflict(
                use.position(),
                use.name(),
                use.prototype().show(),
                first.prototype().show(),
                first.position());
        return ImportClashes.place(file, "the C function `" + use.name() + "`", first.position(), conflict);
    }

    private static Problem open(Position call, ForeignUse use) {
        Prototype.Open open = use.prototype().ambiguity().orElseThrow();
        return new InterfaceProblem.InvalidForeignFunction(
                call,
                use.name(),
                "nothing says how its `" + open.type() + "` is laid out",
                "write " + Wording.list(open.choices(), "or") + " in its signature");
    }

    private static Optional<Problem> invalid(ForeignUse use, String reason, String advice) {
        return Optional.of(new InterfaceProblem.InvalidForeignFunction(use.declaration(), use.name(), reason, advice));
    }
}
