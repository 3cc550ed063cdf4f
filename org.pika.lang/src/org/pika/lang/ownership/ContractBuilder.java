package org.pika.lang.ownership;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Location;
import org.pika.synth.ssl.Parameter;
import org.pika.synth.ssl.Predicate;
import org.pika.synth.ssl.Shape;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.Term;

/** Assembles one procedure's specification and the head of its function predicate, a parameter at a time. */
final class ContractBuilder {
    static final String OUT = "out";
    static final String RESULT = "result";

    private final Layouts layouts;
    private final Signature signature;
    private final LocalNames names;
    private final List<Parameter> parameters = new ArrayList<>();
    private final List<Parameter> ghosts = new ArrayList<>();
    private final List<Parameter> related = new ArrayList<>();
    private final List<Heaplet> pre = new ArrayList<>();
    private final List<Heaplet> post = new ArrayList<>();
    private final List<String> borrowed = new ArrayList<>();
    private final List<String> consumed = new ArrayList<>();

    ContractBuilder(Layouts layouts, Signature signature, LocalNames names) {
        this.layouts = layouts;
        this.signature = signature;
        this.names = names;
    }

    /** Adds an argument, and says what the procedure has of it. */
    Held argument(String wish, Form form) {
        String name = names.claim(wish);
        Term variable = new Term.Var(name);
        if (form instanceof Form.Laid laid) {
            return data(name, laid);
        }
        Parameter scalar = new Parameter(Layouts.sort(form), name);
        related.add(scalar);
        if (form instanceof Form.ByAddress) {
            pre.add(new Heaplet.Cell(pointer(name + "At"), 0, variable, Access.BORROWED));
            ghosts.add(scalar);
        } else {
            parameters.add(scalar);
        }
        return new Held.Word(variable, variable);
    }

    private Held data(String name, Form.Laid form) {
        Layout layout = layouts.named(form.layout());
        Term root = new Term.Var(name);
        Term value = Layouts.valueAt(name);
        Parameter ghost = new Parameter(form.type().name(), "#" + name);
        parameters.add(new Parameter("loc", name));
        ghosts.add(ghost);
        related.add(ghost);
        // Only a function supplied in C may count on being given a root.
        List<Term> links = signature.role() == Signature.Role.FOREIGN
                ? Layouts.nullLinks(layout)
                : Layouts.parameters(layout).stream()
                        .<Term>map(link -> new Term.Var(names.claim(name + "'" + link)))
                        .toList();
        boolean owned = Signature.consumes(form);
        pre.add(Layouts.instance(layout, root, links, value, owned ? Access.OWNED : Access.BORROWED));
        if (layout.size() == 0) {
            return new Held.Word(root, value);
        }
        (owned ? consumed : borrowed).add(name);
        return owned ? new Held.Owned(root, value, links) : new Held.Borrowed(root, value);
    }

    /** Adds a parameter that is only a pointer. */
    Term pointer(String wish) {
        String name = names.claim(wish);
        parameters.add(new Parameter("loc", name));
        return new Term.Var(name);
    }

    /** Adds a block that is there to be reused. */
    Term spare(Shape shape) {
        Term block = pointer("spare");
        int size = layouts.named(shape.layout()).size();
        pre.add(new Heaplet.Block(block, size, Optional.of(shape), Access.OWNED));
        for (int offset = 0; offset < size; offset++) {
            pre.add(new Heaplet.Cell(block, offset, Term.ANY, Access.OWNED));
        }
        return block;
    }

    /** Adds the result, and says which links it must have. A copy's result is the value of its argument. */
    List<Term> result() {
        Form form = signature.forms().result();
        Term result = new Term.Var(RESULT);
        post.add(new Heaplet.Cell(new Term.Var(OUT), 0, result, Access.OWNED));
        Parameter value = new Parameter(Layouts.sort(form), form instanceof Form.Laid ? "#" + RESULT : RESULT);
        if (signature.role() != Signature.Role.COPY) {
            ghosts.add(value);
            related.add(value);
        }
        if (!(form instanceof Form.Laid laid)) {
            return List.of();
        }
        Layout layout = layouts.named(laid.layout());
        List<Term> links = signature.takesLinks()
                ? Layouts.parameters(layout).stream().map(this::pointer).toList()
                : Layouts.nullLinks(layout);
        Term held = new Term.Var(related.get(related.size() - 1).name());
        post.add(Layouts.instance(layout, result, links, held, Access.OWNED));
        return links;
    }

    /** Adds the cell for the result, as the last parameter, and what it holds at first. */
    void resultCell(Term initially) {
        parameters.add(new Parameter("loc", OUT, !(signature.forms().result() instanceof Form.ByAddress)));
        pre.add(new Heaplet.Cell(new Term.Var(OUT), 0, initially, Access.OWNED));
    }

    /** Returns an argument after all, as this heaplet. */
    void keep(Heaplet heaplet) {
        consumed.clear();
        post.add(heaplet);
    }

    Predicate predicate(List<Clause> clauses) {
        return new Predicate(Predicate.Kind.FUNCTION, signature.relation(), related, clauses, Location.NONE);
    }

    Specification specification() {
        Set<Specification.Modifier> modifiers = EnumSet.noneOf(Specification.Modifier.class);
        if (signature.isExport()) {
            modifiers.add(Specification.Modifier.EXPORT);
        }
        boolean foreign = signature.role() == Signature.Role.FOREIGN;
        if (foreign && signature.forms().parameters().stream().anyMatch(Form.Arrow.class::isInstance)) {
            modifiers.add(Specification.Modifier.INDIRECT);
        }
        Term fact = new Term.Relation(
                signature.relation(),
                related.stream().<Term>map(each -> new Term.Var(each.name())).toList());
        return new Specification(
                signature.name(),
                modifiers,
                parameters,
                ghosts,
                new Assertion(List.of(), pre),
                new Assertion(List.of(fact), post),
                !foreign,
                doc(),
                Location.NONE);
    }

    private String doc() {
        List<String> sentences = new ArrayList<>();
        if (!borrowed.isEmpty()) {
            sentences.add("Only reads " + String.join(", ", borrowed) + ".");
        }
        if (!consumed.isEmpty()) {
            sentences.add("Consumes " + String.join(", ", consumed) + ".");
        }
        List<String> lines = new ArrayList<>(List.of(signature.origin().doc(), String.join(" ", sentences)));
        lines.removeIf(String::isEmpty);
        lines.add("Defined at " + signature.origin().position().fileAndLine() + ".");
        return String.join("\n", lines);
    }
}
