package org.pika.synth.c.writing;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pika.synth.c.lowering.CLayout;
import org.pika.synth.c.lowering.CLayouts;
import org.pika.synth.c.names.CGlobalNames;
import org.pika.synth.c.names.CLocalNames;
import org.pika.synth.c.names.CNames;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CHelper;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.CType;
import org.pika.synth.ssl.SslFile;

/**
 * Writes the further names of a generic layout's instance. In the header they are a typedef and macros, so that C has one
 * struct and one set of functions. For a caller without the header, each function is also a weak symbol under each name.
 */
public final class InstanceNamesWriter {
    private final Map<String, List<String>> names = new HashMap<>();
    private final CLayouts layouts;
    private final CGlobalNames globals;

    /** A name gives way to whatever has it already, or has the name of one of its functions. */
    public InstanceNamesWriter(SslFile file, CLayouts layouts, CGlobalNames globals) {
        this.layouts = layouts;
        this.globals = globals;
        for (CLayout layout : layouts.at(CLayout.Home.EVERY_HEADER)) {
            if (file.instances().containsKey(layout.name())) {
                List<String> own = new ArrayList<>();
                for (String written : file.instances().get(layout.name())) {
                    String name = CNames.invented(written);
                    List<String> all = Stream.concat(
                                    Stream.of(name),
                                    layout.functions().stream().map(function -> renamed(function, layout, name)))
                            .toList();
                    if (all.stream().noneMatch(globals::contains)) {
                        all.forEach(globals::reserve);
                        own.add(name);
                    }
                }
                names.put(layout.name(), own);
            }
        }
    }

    /** For the header, where {@code functions} are those that it declares for the layout. */
    List<String> declarations(CLayout layout, List<String> functions) {
        CType type = layout.type() instanceof CType.Pointer pointer ? pointer.target() : layout.type();
        return names.getOrDefault(layout.name(), List.of()).stream()
                .map(name -> "/* `%s` is another name for `%s`. */\ntypedef %s;\n"
                                .formatted(name, layout.name(), type.declare(name))
                        + functions.stream()
                                .map(function -> "#define " + renamed(function, layout, name) + " " + function + "\n")
                                .collect(Collectors.joining()))
                .toList();
    }

    /** The same prototype, with each instance under its first further name. */
    CSignature underTypeNames(CSignature function) {
        return new CSignature(
                function.name(),
                function.linkage(),
                function.inputs().stream()
                        .map(input -> new CSignature.Input(input.name(), named(input.type()), input.byAddress()))
                        .toList(),
                function.output()
                        .map(output -> new CSignature.Output(
                                output.name(), named(output.type()), output.byAddress(), output.initial())),
                function.doc());
    }

    private CType named(CType type) {
        if (type instanceof CType.Pointer pointer) {
            return new CType.Pointer(named(pointer.target()), pointer.isConst());
        }
        Optional<String> layout = type instanceof CType.Struct struct
                ? Optional.of(struct.layout())
                : type instanceof CType.Value value ? Optional.of(value.layout()) : Optional.empty();
        return layout.map(names::get)
                .flatMap(own -> own.stream().findFirst())
                .<CType>map(CType.Named::new)
                .orElse(type);
    }

    /** For the end of the source, which no longer needs the header's macros. */
    String symbols(List<CFunction> routines) {
        Map<String, CSignature> exported = new HashMap<>();
        routines.stream()
                .filter(CFunction::isExported)
                .forEach(routine -> exported.put(routine.name(), routine.signature()));
        StringBuilder text = new StringBuilder();
        for (CLayout layout : layouts.at(CLayout.Home.EVERY_HEADER)) {
            List<CSignature> functions = layout.functions().stream()
                    .filter(exported::containsKey)
                    .map(exported::get)
                    .toList();
            if (names.containsKey(layout.name()) && !functions.isEmpty()) {
                text.append("\n/* The functions of `" + layout.name()
                        + "` under their plain names, for callers without the header. */\n");
                for (String name : Iterables.concat(List.of(layout.name()), names.get(layout.name()))) {
                    functions.forEach(function -> text.append(
                            forwarding(renamed(function.name(), layout, name), function, layouts.digest(layout))));
                }
            }
        }
        return text.toString();
    }

    private String forwarding(String name, CSignature function, String digest) {
        CSignature explicit = function.explicit();
        CLocalNames locals = new CLocalNames(globals::contains);
        List<String> arguments = new ArrayList<>();
        List<String> parameters = new ArrayList<>();
        for (CSignature.Input input : explicit.inputs()) {
            arguments.add(locals.fresh(input.name()));
            parameters.add(input.type().declare(arguments.get(parameters.size())));
        }
        return "#undef %s\n%s%s { %s%s_%s(%s); }\n"
                .formatted(
                        name,
                        CHelper.WEAK.before(name),
                        explicit.resultType()
                                .declare(name + "(" + (parameters.isEmpty() ? "void" : String.join(", ", parameters))
                                        + ")"),
                        explicit.output().isPresent() ? "return " : "",
                        function.name(),
                        digest,
                        String.join(", ", arguments));
    }

    private static String renamed(String function, CLayout layout, String name) {
        return CNames.safe(
                name + function.substring(layout.name().replace("'", "").length()));
    }
}
