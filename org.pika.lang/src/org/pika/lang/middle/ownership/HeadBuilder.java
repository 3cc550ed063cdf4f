package org.pika.lang.middle.ownership;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.ownership.Ghost;
import org.pika.lang.ownership.Head;
import org.pika.lang.ownership.ProcedureSignature;
import org.pika.synth.ssl.Shape;

/** Names the parameters of one procedure, in their order. */
final class HeadBuilder {
    private final LayoutTable layouts;
    private final ProcedureSignature signature;
    private final PathState path;
    private final List<Head.Argument> arguments = new ArrayList<>();
    private final List<Value.Use> spares = new ArrayList<>();
    private final List<Value.Use> linkParameters = new ArrayList<>();

    HeadBuilder(LayoutTable layouts, ProcedureSignature signature, PathState path) {
        this.layouts = layouts;
        this.signature = signature;
        this.path = path;
    }

    /** Adds the next argument, and says what the procedure has of it. */
    Held.Present argument(String wish) {
        Form form = signature.forms().parameters().get(arguments.size());
        Value.Use name = path.name(wish, form);
        String taken = name.variable().name();
        Ghost ghost = new Ghost.Of(name);
        if (!layouts.hasMemory(name.variable())) {
            Optional<Value.Use> pointer =
                    form instanceof Form.ByAddress ? Optional.of(path.pointer(taken + "At")) : Optional.empty();
            arguments.add(new Head.Argument(name, List.of(), pointer));

            return new Held.Word(name, ghost);
        }
        Layout layout = layouts.of(name.variable());
        // Only a function supplied in C may count on being given a root.
        List<Value> links = signature.role() == ProcedureSignature.Role.FOREIGN
                ? LayoutTable.nullLinks(layout)
                : layout.parameters().stream()
                        .<Value>map(link -> path.pointer(taken + "'" + link))
                        .toList();
        arguments.add(new Head.Argument(name, links, Optional.empty()));
        return ProcedureSignature.consumes(form) ? new Held.Owned(name, ghost, links) : new Held.Borrowed(name, ghost);
    }

    /** Adds a block that is there to be reused. */
    Spare spare(Shape shape) {
        spares.add(path.pointer("spare"));
        return new Spare(spares.get(spares.size() - 1), shape, BlockClass.of(layouts, shape), Map.of());
    }

    /** Adds a link that the caller chooses. */
    Value link(String wish) {
        linkParameters.add(path.pointer(wish));
        return linkParameters.get(linkParameters.size() - 1);
    }

    /** The links that the result must have. */
    List<Value> resultLinks() {
        if (!(signature.forms().result() instanceof Form.Laid laid)) {
            return List.of();
        }
        Layout layout = layouts.named(laid.layout());
        return signature.takesLinks()
                ? LayoutTable.parameters(layout).stream().map(this::link).toList()
                : LayoutTable.nullLinks(layout);
    }

    Head withResult(List<Value> links, Optional<Value> inPlace) {
        return new Head(arguments, spares, linkParameters, links, Optional.of(path.result()), inPlace);
    }

    Head withoutResult(List<Value> links) {
        return new Head(arguments, spares, linkParameters, links, Optional.empty(), Optional.empty());
    }
}
