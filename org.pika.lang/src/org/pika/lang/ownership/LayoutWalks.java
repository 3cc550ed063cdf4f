package org.pika.lang.ownership;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Term;

/** The procedures of a layout that have no result: freeing a value, and giving it other links. */
final class LayoutWalks {
    private final Procedures procedures;
    private final Signature signature;
    private final Layout layout;
    private final PathState start = new PathState(new LocalNames());
    private final ContractBuilder contract;
    private final Held whole;

    /** A field that has memory of its own. */
    private record Child(Layout.Nested nested, Layout layout, Held.Owned held) {}

    /** What a walk does with one block. */
    private interface Visit {
        void block(PathState path, Memory memory, Layout.Block block, List<Child> children);
    }

    LayoutWalks(Procedures procedures, Signature signature, Layout layout) {
        this.procedures = procedures;
        this.signature = signature;
        this.layout = layout;
        this.contract = new ContractBuilder(procedures.layouts(), signature, start.names());
        this.whole = contract.argument(layout.root(), Layouts.form(layout, Form.Mode.MUTABLE));
    }

    Procedure free() {
        return walk((path, memory, block, children) -> {
            path.add(new Heaplet.Release(((Held.Owned) whole).word()));
            children.forEach(child ->
                    memory.callHelper(procedures.free(child.layout), List.of(child.held.word()), child.held.value()));
        });
    }

    Procedure relink(List<Integer> changed) {
        Held.Owned owned = (Held.Owned) whole;
        List<Term> links = new ArrayList<>(owned.links());
        changed.forEach(
                index -> links.set(index, contract.pointer(layout.parameters().get(index))));
        contract.keep(Layouts.instance(layout, owned.word(), links, owned.value(), Access.OWNED));
        return walk((path, memory, block, children) -> {
            for (Layout.Link cell : block.links()) {
                if (changed.contains(layout.parameters().indexOf(cell.parameter()))) {
                    path.write(
                            owned.word(), cell.offset(), Layouts.link(layout, cell.parameter(), owned.word(), links));
                }
            }
            for (Child child : children) {
                memory.relink(
                        child.layout,
                        child.held,
                        procedures.layouts().fieldLinks(layout, child.nested, owned.word(), links));
            }
        });
    }

    private Procedure walk(Visit visit) {
        List<Clause> clauses = new ArrayList<>();
        for (Layout.Case each : layout.cases()) {
            PathState path = new PathState(start);
            List<Term> fields = new ArrayList<>();
            if (each instanceof Layout.Block block) {
                List<Child> children = new ArrayList<>();
                for (Layout.Field field : block.fields()) {
                    Held held = procedures
                            .layouts()
                            .field(layout, field, whole, path.names().claim(field.name()));
                    fields.add(held.value());
                    if (held instanceof Held.Owned owned) {
                        Layout.Nested nested = field.nested().orElseThrow();
                        children.add(new Child(nested, procedures.layouts().named(nested.layout()), owned));
                    }
                }
                // The last call becomes the loop, so it should be the one that goes on along the structure.
                children.sort(Comparator.comparing(child -> child.layout.type().equals(layout.type())));
                visit.block(path, new Memory(procedures, signature, path), block, children);
            }
            clauses.add(new Clause(
                    Term.equal(
                            whole.value(), new Term.Construct(each.constructor().name(), fields)),
                    path.branch()));
        }
        return new Procedure(
                signature, contract.specification(), Optional.of(contract.predicate(clauses)), Optional.empty());
    }
}
