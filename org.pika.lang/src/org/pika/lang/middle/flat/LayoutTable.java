package org.pika.lang.middle.flat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Program;
import org.pika.synth.graph.Components;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Storage;

/** The layouts of a program. The values of a layout's further parameters are called its links. */
public record LayoutTable(Program program) {
    private static final Value NULL = new Value.Int(0);

    public Layout named(String name) {
        return program.layouts().get(name);
    }

    public Layout of(Variable variable) {
        return named(variable.layout());
    }

    public boolean hasMemory(Variable variable) {
        return variable.isData() && of(variable).size() > 0;
    }

    /** Whether it has memory in C too, so that it matters who owns it. */
    public boolean ownsMemory(Variable variable) {
        return hasMemory(variable) && !isPlain(variable);
    }

    /** Whether it has blocks only in the proof, so that a copy is an assignment. */
    public boolean isPlain(Variable variable) {
        return variable.isData() && of(variable).representation().isPlain();
    }

    /** Whether a copy allocates nothing: it only raises counts. */
    public boolean isFreeToCopy(Layout layout) {
        return layout.isShared()
                || layout.size() == 0
                || layout.representation().isPlain()
                || layout.representation().storage() == Storage.INLINE
                        && layout.representation().variants().stream()
                                .flatMap(variant -> variant.fields().stream())
                                .flatMap(field -> field.nested().stream())
                                .allMatch(field -> isFreeToCopy(named(field.layout())));
    }

    /** Whether a field lies in the root of its value, and so cannot be written once that has been passed on. */
    public static boolean liesInRoot(Layout layout, Variant variant, int field) {
        return layout.representation()
                .arrangement()
                .filter(it -> !it.of(variant).isInBlock(field))
                .isPresent();
    }

    /** Whether a copy of a value can take any time, since the layout, or one within it, holds itself without a count. */
    public boolean isUnbounded(Layout layout) {
        Components<String> nesting = new Components<>(List.of(layout.name()), this::copiedWith);
        return nesting.calleesFirst().stream().anyMatch(group -> nesting.isRecursive(group.get(0)));
    }

    private List<String> copiedWith(String layout) {
        return named(layout).cases().stream()
                .flatMap(each -> fields(named(layout), each.constructor()).stream())
                .filter(field -> field.isData() && !of(field).isShared())
                .map(Variable::layout)
                .toList();
    }

    public static Form.Laid form(Layout layout, Form.Mode mode) {
        return new Form.Laid(layout.type(), layout.name(), mode);
    }

    /** A variable for each field of a constructor, named as in the layout. */
    public List<Variable> fields(Layout layout, Constructor constructor) {
        List<Variable> variables = new ArrayList<>();
        if (layout.variant(constructor) instanceof Variant.Block block) {
            for (Slot.Field field : block.fields()) {
                Form form = field.nested().isPresent()
                        ? form(named(field.nested().get().layout()), Form.Mode.UNSTATED)
                        : new Form.Plain(constructor.fields().get(variables.size()));
                variables.add(new Variable(field.name(), form));
            }
        }
        return variables;
    }

    /** A variable for any item of an array. */
    public Variable item(Layout array) {
        Slot.Field item = array.representation().item();
        return new Variable(
                item.name(),
                item.nested()
                        .<Form>map(it -> form(named(it.layout()), Form.Mode.UNSTATED))
                        .orElseGet(() -> new Form.Plain(array.type().arguments().get(0))));
    }

    /** The further parameters. A layout without memory has nowhere to keep any. */
    public static List<String> parameters(Layout layout) {
        return layout.size() == 0 ? List.of() : layout.parameters();
    }

    public static List<Value> nullLinks(Layout layout) {
        return Collections.nCopies(parameters(layout).size(), NULL);
    }

    /** What the root or a further parameter is, for a block at {@code root} with these links. */
    public static Value link(Layout layout, String parameter, Value root, List<Value> links) {
        return layout.representation().argument(parameter, root, links, NULL);
    }

    /** The links of a field of that block. */
    public List<Value> fieldLinks(Layout layout, Slot.Nested nested, Value root, List<Value> links) {
        List<Value> none = nullLinks(named(nested.layout()));
        return none.isEmpty() || nested.arguments().isEmpty()
                ? none
                : nested.arguments().stream()
                        .map(argument -> link(layout, argument, root, links))
                        .toList();
    }

    /** The tags and links of a block, by offset. */
    public static SortedMap<Integer, Value> fixedCells(
            Layout layout, Variant.Block block, Value root, List<Value> links) {
        SortedMap<Integer, Value> cells = new TreeMap<>();
        block.tags().forEach(tag -> cells.put(tag.cell(), new Value.Int(tag.value())));
        block.links().forEach(cell -> cells.put(cell.cell(), link(layout, cell.parameter(), root, links)));
        return cells;
    }
}
