package org.pika.lang.ownership;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.DataType;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Program;
import org.pika.lang.core.Type;
import org.pika.lang.flat.Foreign;
import org.pika.lang.flat.Variable;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.DataDeclaration;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Location;
import org.pika.synth.ssl.Parameter;
import org.pika.synth.ssl.Predicate;
import org.pika.synth.ssl.Term;

/** Types and layouts in SSL's terms. The values of a layout's further parameters are called its links. */
record Layouts(Program program) {
    Layout named(String name) {
        return program.layouts().get(name);
    }

    Layout of(Variable variable) {
        return named(variable.layout());
    }

    boolean hasMemory(Variable variable) {
        return variable.isData() && of(variable).size() > 0;
    }

    /** The cells of the block that the variable has with this constructor, or 0 if it then has none. */
    int blockSize(Variable variable, Constructor constructor) {
        return of(variable).of(constructor) instanceof Layout.Block
                ? of(variable).size()
                : 0;
    }

    static Form.Laid form(Layout layout, Form.Mode mode) {
        return new Form.Laid(layout.type(), layout.name(), mode);
    }

    /** The further parameters. A layout without memory has nowhere to keep any. */
    static List<String> parameters(Layout layout) {
        return layout.size() == 0 ? List.of() : layout.parameters();
    }

    static List<Term> nullLinks(Layout layout) {
        return Collections.nCopies(parameters(layout).size(), Term.NULL);
    }

    /** What the root or a further parameter is, for a block at {@code root} with these links. */
    static Term link(Layout layout, String parameter, Term root, List<Term> links) {
        return parameter.equals(layout.root())
                ? root
                : links.get(layout.parameters().indexOf(parameter));
    }

    /** The links of a field of that block. */
    List<Term> fieldLinks(Layout layout, Layout.Nested nested, Term root, List<Term> links) {
        List<Term> none = nullLinks(named(nested.layout()));
        return none.isEmpty() || nested.arguments().isEmpty()
                ? none
                : nested.arguments().stream()
                        .map(argument -> link(layout, argument, root, links))
                        .toList();
    }

    /** What is held of a field, under the given name, when the whole is opened. */
    Held field(Layout layout, Layout.Field field, Held whole, String name) {
        Term word = new Term.Var(name);
        if (field.nested().isEmpty()) {
            return new Held.Word(word, word);
        }
        Layout.Nested nested = field.nested().get();
        if (named(nested.layout()).size() == 0) {
            return new Held.Word(word, valueAt(name));
        }
        return whole instanceof Held.Owned owned
                ? new Held.Owned(word, valueAt(name), fieldLinks(layout, nested, owned.word(), owned.links()))
                : new Held.Borrowed(word, valueAt(name));
    }

    static Heaplet.Instance instance(Layout layout, Term root, List<Term> links, Term value, Access access) {
        List<Term> arguments = new ArrayList<>(List.of(root));
        arguments.addAll(links);
        arguments.add(value);
        return new Heaplet.Instance(layout.name(), arguments, layout.size() == 0 ? Access.OWNED : access);
    }

    static Term valueAt(String pointer) {
        return new Term.Var("#" + pointer);
    }

    static String sort(Form form) {
        if (form instanceof Form.Arrow pointer) {
            return Foreign.pointerName(pointer);
        }
        return form.type() instanceof Type.Data data ? data.name() : form.type() == Type.Scalar.BOOL ? "bool" : "int";
    }

    static DataDeclaration declaration(DataType type) {
        return new DataDeclaration(
                type.name(),
                type.constructors().stream()
                        .map(constructor -> new DataDeclaration.Variant(
                                constructor.name(),
                                constructor.fields().stream()
                                        .map(field -> sort(new Form.Plain(field)))
                                        .toList()))
                        .toList());
    }

    Predicate predicate(Layout layout) {
        List<Parameter> parameters = new ArrayList<>(List.of(new Parameter("loc", layout.root())));
        parameters(layout).forEach(name -> parameters.add(new Parameter("loc", name)));
        parameters.add(new Parameter(layout.type().name(), "#" + layout.root()));
        Predicate.Kind kind =
                program.declares(layout.position()) ? Predicate.Kind.LAYOUT : Predicate.Kind.EXTERN_LAYOUT;
        List<Clause> clauses =
                layout.cases().stream().map(each -> clause(layout, each)).toList();
        return new Predicate(kind, layout.name(), parameters, clauses, Location.NONE);
    }

    private Clause clause(Layout layout, Layout.Case representation) {
        Term root = new Term.Var(layout.root());
        List<Term> fields = new ArrayList<>();
        List<Heaplet> heap = new ArrayList<>();
        if (representation instanceof Layout.Block block) {
            List<Term> links =
                    layout.parameters().stream().<Term>map(Term.Var::new).toList();
            TreeMap<Integer, Term> cells = fixedCells(layout, block, root, links);
            List<Heaplet> nested = new ArrayList<>();
            for (Layout.Field field : block.fields()) {
                Term content = new Term.Var(field.name());
                cells.put(field.offset(), content);
                fields.add(field.nested().isPresent() ? valueAt(field.name()) : content);
                field.nested()
                        .ifPresent(inner -> nested.add(instance(
                                named(inner.layout()),
                                content,
                                fieldLinks(layout, inner, root, links),
                                valueAt(field.name()),
                                Access.OWNED)));
            }
            heap.add(new Heaplet.Block(root, layout.size(), Optional.empty(), Access.OWNED));
            for (int offset = 0; offset < layout.size(); offset++) {
                heap.add(new Heaplet.Cell(root, offset, cells.getOrDefault(offset, Term.ANY), Access.OWNED));
            }
            heap.addAll(nested);
        }
        Term guard = representation instanceof Layout.Word word
                ? Term.equal(root, new Term.Int(word.value()))
                : Term.not(Term.equal(root, Term.NULL));
        Term value = Term.equal(
                valueAt(layout.root()),
                new Term.Construct(representation.constructor().name(), fields));
        return new Clause(guard, new Assertion(List.of(value), heap));
    }

    /** The tags and links of a block, by offset. */
    static TreeMap<Integer, Term> fixedCells(Layout layout, Layout.Block block, Term root, List<Term> links) {
        TreeMap<Integer, Term> cells = new TreeMap<>();
        block.tags().forEach(tag -> cells.put(tag.offset(), new Term.Int(tag.value())));
        block.links().forEach(cell -> cells.put(cell.offset(), link(layout, cell.parameter(), root, links)));
        return cells;
    }
}
