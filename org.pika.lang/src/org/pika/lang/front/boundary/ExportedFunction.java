package org.pika.lang.front.boundary;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.pika.lang.core.Form;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.types.CoreForms;
import org.pika.lang.pika.GenerateDirective;
import org.pika.lang.pika.Signature;
import org.pika.synth.c.names.CNames;

/** A {@code %generate} with its layouts filled in. {@code name} is the one that it asks for, which C may refuse. */
public record ExportedFunction(GenerateDirective directive, String name, Prototype prototype) {
    /** The exports of a file, but for those that a mistake in names or types leaves uncertain. */
    public static List<ExportedFunction> of(PikaResource file, CoreForms forms) {
        List<ExportedFunction> exports = new ArrayList<>();
        Set<Signature> unnamed = new HashSet<>();
        for (GenerateDirective directive : file.index().all(GenerateDirective.class)) {
            Signature function = directive.getFunction();
            if (!Prototype.isCertain(directive, function, directive.getInstance())) {
                continue;
            }
            Prototype prototype = prototype(directive, forms);
            String name = directive.getExportName();
            if (name == null) {
                name = function.getName()
                        + (unnamed.add(function) ? "" : suffix(prototype(directive, CoreForms.AS_WRITTEN)));
            }
            exports.add(new ExportedFunction(directive, name, prototype));
        }
        return exports;
    }

    private static Prototype prototype(GenerateDirective directive, CoreForms forms) {
        return directive.getInstance() == null
                ? Prototype.implied(directive.getFunction(), PikaResource.of(directive), forms)
                : Prototype.listed(directive.getInstance(), forms);
    }

    public String cName() {
        return CNames.safe(name);
    }

    /** The result and then the parameters, as in {@code __rw_Sll__Int__ro_Sll}. */
    private static String suffix(Prototype prototype) {
        Form result = prototype.result();
        return "__" + (result instanceof Form.Laid laid ? "rw_" + word(laid.layout()) : word(result))
                + prototype.parameters().stream().map(form -> "__" + word(form)).collect(Collectors.joining());
    }

    private static String word(Form form) {
        if (form instanceof Form.Laid laid) {
            return (laid.mode() == Form.Mode.MUTABLE ? "rw_" : "ro_") + word(laid.layout());
        }
        return CoreForms.show(form).replace("->", "to").replace(' ', '_');
    }

    private static String word(String layout) {
        return layout.replaceAll("[(),]", "").replace(' ', '_');
    }
}
