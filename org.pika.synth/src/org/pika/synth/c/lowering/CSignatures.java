package org.pika.synth.c.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.CSignature.Input;
import org.pika.synth.c.tree.CSignature.Linkage;
import org.pika.synth.c.tree.CSignature.Output;
import org.pika.synth.c.tree.CType;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Parameter;
import org.pika.synth.ssl.ScalarKind;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.Specification.Modifier;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Width;

/** Trusted step: the C types of parameters and results, read off the assertions. */
public final class CSignatures {
    private final SslFile file;
    private final CLayouts layouts;
    private final Map<String, CSignature> known = new HashMap<>();

    public CSignatures(SslFile file, CLayouts layouts) {
        this.file = file;
        this.layouts = layouts;
    }

    /** Whether each bare cell that the procedure is given is a parameter that it only reads, or its output. */
    public static boolean isTypable(Specification specification) {
        List<Term> parameters = specification.parameters().stream()
                .<Term>map(parameter -> new Term.Var(parameter.name()))
                .toList();
        boolean shaped = Stream.of(specification.pre(), specification.post())
                .flatMap(assertion -> assertion.heap().stream())
                .allMatch(heaplet -> !(heaplet instanceof Heaplet.Block block)
                        || block.shape().isPresent());
        return shaped
                && bareCells(specification.pre()).values().stream()
                        .flatMap(List::stream)
                        .allMatch(cell -> cell.offset() == 0
                                && parameters.contains(cell.base())
                                && (cell.access() != Access.OWNED
                                        || cell.base().equals(parameters.get(parameters.size() - 1))));
    }

    public CSignature of(String name) {
        if (!known.containsKey(name)) {
            Specification specification = Optional.ofNullable(
                            file.specifications().get(name))
                    .orElseThrow(() -> new IllegalArgumentException(name + " has no specification"));
            known.put(name, read(specification));
        }
        return known.get(name);
    }

    /** Declares a function of the printer's own, which programs may then call. */
    public void add(CSignature signature) {
        known.put(signature.name(), signature);
    }

    private CSignature read(Specification specification) {
        Map<Term, CType> types = types(specification);
        Map<Term, List<Heaplet.Cell>> before = bareCells(specification.pre());
        List<Input> inputs = new ArrayList<>();
        Optional<Output> output = Optional.empty();
        for (Parameter parameter : specification.parameters()) {
            Term variable = new Term.Var(parameter.name());
            Optional<Heaplet.Cell> cell =
                    before.getOrDefault(variable, List.of()).stream().findFirst();
            if (parameter.isResult()
                    || cell.filter(it -> it.access() == Access.OWNED).isPresent()) {
                output = Optional.of(output(specification, parameter, types, cell));
            } else if (cell.isPresent()) {
                inputs.add(new Input(
                        parameter.name(),
                        CType.FLOAT.equals(types.get(cell.orElseThrow().value())) ? CType.FLOAT : CType.WORD,
                        true));
            } else {
                boolean isCallee = specification.is(Modifier.INDIRECT) && inputs.isEmpty();
                CType type =
                        isCallee ? CType.OPAQUE : callback(parameter.sort()).orElse(types.get(variable));
                inputs.add(new Input(parameter.name(), type, false));
            }
        }
        return new CSignature(specification.name(), linkage(specification), inputs, output, specification.doc());
    }

    private static Output output(
            Specification specification, Parameter parameter, Map<Term, CType> types, Optional<Heaplet.Cell> before) {
        CType type = bareCells(specification.post()).getOrDefault(new Term.Var(parameter.name()), List.of()).stream()
                .map(cell ->
                        cell.value() instanceof Term.Bool ? CType.BOOL : types.getOrDefault(cell.value(), CType.WORD))
                .findFirst()
                .orElse(CType.WORD);
        Optional<String> initial = before.flatMap(cell -> cell.value().variable())
                .filter(name -> specification.parameters().stream()
                        .anyMatch(other -> other.name().equals(name)));
        return new Output(
                parameter.name(), parameter.isResult() ? type : type.storage(), !parameter.isResult(), initial);
    }

    /** Later evidence overrides earlier: sorts, then further parameters of layouts, then roots. */
    private Map<Term, CType> types(Specification specification) {
        Map<Term, CType> types = new HashMap<>();
        Stream.concat(specification.ghosts().stream(), specification.parameters().stream())
                .forEach(variable -> types.put(new Term.Var(variable.name()), sorted(variable.sort())));
        List<Heaplet> heap = Stream.concat(specification.post().heap().stream(), specification.pre().heap().stream())
                .toList();
        for (Heaplet heaplet : heap) {
            if (heaplet instanceof Heaplet.Instance instance) {
                List<CType> links = layouts.get(instance.predicate()).links();
                for (int i = 0; i < links.size(); i++) {
                    types.put(instance.arguments().get(i + 1), links.get(i));
                }
            }
        }
        for (Heaplet heaplet : heap) {
            if (heaplet instanceof Heaplet.Instance instance) {
                CLayout layout = layouts.get(instance.predicate());
                types.put(instance.arguments().get(0), layout.type(instance.access() == Access.BORROWED));
            } else if (heaplet instanceof Heaplet.Block block && block.shape().isPresent()) {
                CLayout layout = layouts.get(block.shape().orElseThrow().layout());
                types.put(block.base(), layout.type(block.access() == Access.BORROWED));
            }
        }
        return types;
    }

    private static CType sorted(String sort) {
        return ScalarKind.ofSort(sort)
                .map(CType::of)
                .or(() -> Width.ofSort(sort).map(CType::of))
                .orElse(sort.equals("loc") ? CType.OPAQUE : CType.WORD);
    }

    private Optional<CType> callback(String sort) {
        return Optional.ofNullable(file.specifications().get(sort))
                .filter(specification -> specification.is(Modifier.INDIRECT))
                .map(specification -> of(sort).explicit())
                .map(callee -> new CType.Callback(
                        callee.resultType(),
                        callee.inputs().stream().skip(1).map(Input::type).toList()));
    }

    private static Linkage linkage(Specification specification) {
        if (specification.is(Modifier.INDIRECT)) {
            return Linkage.INDIRECT;
        }
        if (specification.isSupplied()) {
            return Linkage.SUPPLIED;
        }
        return specification.isGoal() && specification.is(Modifier.EXPORT) ? Linkage.EXPORTED : Linkage.STATIC;
    }

    /** The cells that belong to no block, by their base. */
    private static Map<Term, List<Heaplet.Cell>> bareCells(Assertion assertion) {
        Map<Term, List<Heaplet.Cell>> cells = new HashMap<>();
        for (Heaplet heaplet : assertion.heap()) {
            if (heaplet instanceof Heaplet.Cell cell) {
                cells.computeIfAbsent(cell.base(), base -> new ArrayList<>()).add(cell);
            }
        }
        for (Heaplet heaplet : assertion.heap()) {
            if (heaplet instanceof Heaplet.Block block) {
                cells.remove(block.base());
            }
        }
        return cells;
    }
}
