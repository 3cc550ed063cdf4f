package org.pika.synth.search.goal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.pika.synth.kernel.Contract;
import org.pika.synth.kernel.Inductive;
import org.pika.synth.kernel.Kernel;
import org.pika.synth.kernel.Prover;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.ExprTerms;
import org.pika.synth.smt.Exprs;
import org.pika.synth.smt.Solver;
import org.pika.synth.smt.Sort;
import org.pika.synth.smt.Sorts;
import org.pika.synth.smt.TermExprs;
import org.pika.synth.smt.Variables;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Location;
import org.pika.synth.ssl.Parameter;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Term;

/** A prepared file in the search's own terms, with the solver and the variables that all its goals share. */
public final class Theory {
    private final SslFile file;
    private final Kernel kernel;
    private final Solver solver;
    private final Variables variables = new Variables();
    private final Map<String, Definition> definitions = new LinkedHashMap<>();
    private final Map<String, Callee> callees = new HashMap<>();
    private final Set<Long> literals = new TreeSet<>(Set.of(0L));
    private boolean hasFuncs;
    private int largestBlock;
    private Runnable watch = () -> {};

    public Theory(SslFile file, Solver solver) {
        this.file = file;
        this.kernel = new Kernel(file, Prover.NONE);
        this.solver = solver;
        file.predicates().forEach((name, predicate) -> {
            List<Expr> parameters = new ArrayList<>();
            for (Parameter parameter : predicate.parameters()) {
                parameters.add(Exprs.hole(parameters.size(), Sorts.of(parameter), parameter.name()));
            }
            definitions.put(name, new Definition(name, parameters));
        });
        definitions.values().forEach(this::addCases);
        file.specifications().keySet().forEach(name -> callees.put(name, callee(kernel.contract(name))));
        Invariants.infer(this);
    }

    public SslFile file() {
        return file;
    }

    public Solver solver() {
        return solver;
    }

    public Variables variables() {
        return variables;
    }

    Collection<Definition> definitions() {
        return definitions.values();
    }

    public Callee callee(String name) {
        return callees.get(name);
    }

    /** Zero, and the numbers that the file's pure parts mention. */
    public Set<Long> literals() {
        return literals;
    }

    /** Whether any postcondition or clause has a {@code func}. */
    public boolean hasFuncs() {
        return hasFuncs;
    }

    /** Nobody wrote its specification, so it promises nothing that another call could want. */
    public boolean isOnlyForFuncs(Callee callee) {
        Specification specification = file.specifications().get(callee.name());
        return specification != null && specification.location() == Location.NONE;
    }

    /** The watch ends a search by throwing, when its time is over or it is cancelled. */
    public void watchWith(Runnable other) {
        watch = other;
    }

    public void checkpoint() {
        watch.run();
    }

    public int largestBlock() {
        return largestBlock;
    }

    public Map<String, Term> invariants() {
        Map<String, Term> invariants = new LinkedHashMap<>();
        for (Definition definition : definitions.values()) {
            if (!definition.invariant().equals(Exprs.TRUE)) {
                invariants.put(definition.name(), ExprTerms.formula(definition.invariant()));
            }
        }
        return invariants;
    }

    /** What a {@code func} leaves in the postcondition, over the callee's holes. */
    public Formula madeBy(Callee callee) {
        List<Heaplet> made =
                org.pika.synth.kernel.Func.madeBy(file.specifications().get(callee.name()));
        return formula(new Assertion(List.of(), made), terms(Items.join(callee.inputs(), callee.results())));
    }

    /** A hole as a variable of its name. */
    public Expr variable(Expr hole) {
        return variables.named(hole.name(), hole.sort());
    }

    private void addCases(Definition definition) {
        Inductive inductive = kernel.inductive(definition.name());
        for (Inductive.Case each : inductive.cases()) {
            List<Expr> holes = new ArrayList<>(definition.parameters());
            addHoles(holes, each.locals(), Sorts.of(file, inductive.predicate(), each.clause()));
            TermExprs terms = terms(holes);
            Expr guard = terms.formula(each.clause().guard());
            Formula body = formula(each.clause().body(), terms);
            List<Expr> locals = holes.subList(definition.parameters().size(), holes.size());
            definition
                    .cases()
                    .add(new Definition.Case(
                            each.index(), guard, locals, body.withPure(Items.join(List.of(guard), body.pure()))));
        }
    }

    private Callee callee(Contract contract) {
        Map<String, Sort> sorts = Sorts.of(file, contract.specification());
        List<Expr> holes = new ArrayList<>();
        addHoles(holes, contract.parameters(), sorts);
        addHoles(holes, contract.ghosts(), sorts);
        int inputs = holes.size();
        addHoles(holes, contract.results(), sorts);
        TermExprs terms = terms(holes);
        return new Callee(
                contract.specification().name(),
                holes,
                contract.parameters().size(),
                inputs,
                formula(contract.specification().pre(), terms),
                formula(contract.specification().post(), terms),
                List.of());
    }

    private static void addHoles(List<Expr> holes, Collection<String> names, Map<String, Sort> sorts) {
        names.forEach(name -> holes.add(Exprs.hole(holes.size(), sorts.get(name), name)));
    }

    private static TermExprs terms(List<Expr> holes) {
        Map<String, Expr> byName = new HashMap<>();
        holes.forEach(hole -> byName.put(hole.name(), hole));
        return new TermExprs(byName::get);
    }

    private Formula formula(Assertion assertion, TermExprs terms) {
        List<Cell> cells = new ArrayList<>();
        List<Block> blocks = new ArrayList<>();
        List<Instance> instances = new ArrayList<>();
        List<Func> funcs = new ArrayList<>();
        List<Expr> temps = new ArrayList<>();
        for (Heaplet heaplet : assertion.heap()) {
            if (heaplet instanceof Heaplet.Cell cell) {
                Expr value = cell.value().equals(Term.ANY) ? Exprs.ANY : terms.of(cell.value());
                cells.add(Cell.at(terms.of(cell.base()), cell.offset(), value, cell.access()));
            } else if (heaplet instanceof Heaplet.Block block) {
                largestBlock = Math.max(largestBlock, block.size());
                blocks.add(new Block(terms.of(block.base()), block.size(), block.access()));
            } else if (heaplet instanceof Heaplet.Instance instance) {
                instances.add(new Instance(
                        definitions.get(instance.predicate()),
                        instance.arguments().stream().map(terms::of).toList(),
                        instance.size().map(terms::of).orElse(Exprs.ANY),
                        instance.access(),
                        Lineage.NONE));
            } else if (heaplet instanceof Heaplet.Func func) {
                hasFuncs = true;
                funcs.add(new Func(
                        func.callee(), func.arguments().stream().map(terms::of).toList()));
            } else {
                temps.add(terms.of(new Term.Var(((Heaplet.Temp) heaplet).cell())));
            }
        }
        List<Expr> pure = assertion.pure().stream()
                .map(terms::formula)
                .filter(formula -> !formula.equals(Exprs.TRUE))
                .toList();
        Exprs.parts(Expr.Op.NUMBER, pure).forEach(literal -> literals.add(literal.number()));
        return new Formula(List.of(), cells, blocks, instances, funcs, temps).withPure(pure);
    }
}
