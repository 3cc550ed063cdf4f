package org.pika.lang.front.boundary;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.lang.core.Position;
import org.pika.lang.front.resource.FileIndex;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.front.types.CoreForms;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.pika.Instantiate;
import org.pika.lang.pika.Reference;
import org.pika.lang.pika.Signature;

/** A place that gives the prototype of a function supplied in C. All those of one name must agree. */
public record ForeignUse(String name, Optional<Signature> signature, Prototype prototype, Position position) {
    /** A file's {@code instantiate}s of such functions, and its signatures of those that it never instantiates. */
    public static List<ForeignUse> in(PikaResource file, CoreForms forms) {
        List<ForeignUse> uses = new ArrayList<>();
        Set<Signature> instantiated = new HashSet<>();
        for (Instantiate call : file.index().all(Instantiate.class)) {
            if (Syntax.ungroup(call.getFunction()) instanceof Reference name && isForeign(name)) {
                Optional<Signature> signature =
                        name.getValue() instanceof Signature declared ? Optional.of(declared) : Optional.empty();
                signature.ifPresent(instantiated::add);
                boolean certain = signature.isPresent()
                        ? Damage.isWhole(signature.get())
                                && Prototype.isCertain(call, signature.get(), call.getInstance())
                        : !Damage.isBroken(call)
                                && !SourceType.of(call.getInstance()).isErroneous()
                                && !Damage.of(file).mayDeclare(Places.text(name));
                if (!certain) {
                    continue;
                }
                uses.add(new ForeignUse(
                        Places.text(name), signature, Prototype.listed(call.getInstance(), forms), Places.of(name)));
            }
        }
        for (Signature signature : file.index().all(Signature.class)) {
            if (isForeign(signature)
                    && !instantiated.contains(signature)
                    && Damage.isWhole(signature)
                    && Prototype.isCertain(signature, signature, null)) {
                Prototype prototype = Prototype.implied(signature, file, forms);
                uses.add(new ForeignUse(
                        signature.getName(), Optional.of(signature), prototype, Places.ofName(signature)));
            }
        }
        return uses;
    }

    /** For each function supplied in C to a file or its imports, the first use that settles its layouts. An
     * implicit layout yields to an importer's {@code instantiate} until some file calls the function as it stands. */
    public static Map<String, ForeignUse> settled(PikaResource root, CoreForms forms) {
        Map<String, ForeignUse> first = new LinkedHashMap<>();
        for (PikaResource file : root.closure().files()) {
            for (ForeignUse use : in(file, forms)) {
                first.merge(use.name(), use, (earlier, later) -> earlier.isOpen() ? later : earlier);
            }
            for (Reference call : file.index().all(Reference.class)) {
                if (call.getValue() instanceof Signature function && isForeign(call)) {
                    first.computeIfPresent(function.getName(), (name, use) -> use.withImplicitLayoutsFixed());
                }
            }
        }
        return first;
    }

    private ForeignUse withImplicitLayoutsFixed() {
        Prototype fixed = new Prototype(prototype.positions(), prototype.layouts(), List.of());
        return prototype.ambiguity().isPresent() ? this : new ForeignUse(name, signature, fixed, position);
    }

    public static boolean isForeign(Signature signature) {
        return FileIndex.equationsOf(signature).isEmpty()
                && PikaResource.of(signature).module().isEmpty()
                && !PikaResource.of(signature).files().omitsEquationsOf(signature);
    }

    /** Whether some position still lacks a layout. */
    public boolean isOpen() {
        return !prototype.open().isEmpty();
    }

    /** The signature's name if there is one, and otherwise this use. */
    public Position declaration() {
        return signature.map(Places::ofName).orElse(position);
    }

    private static boolean isForeign(Reference name) {
        return !Syntax.isResolved(name.getValue())
                || name.getValue() instanceof Signature signature && isForeign(signature);
    }
}
