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
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExprs;
import org.pika.synth.smt.PureToTerm;
import org.pika.synth.smt.Solver;
import org.pika.synth.smt.Sort;
import org.pika.synth.smt.SortInference;
import org.pika.synth.smt.TermToPure;
import org.pika.synth.smt.VariableTable;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Location;
import org.pika.synth.ssl.Parameter;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Term;

/** A prepared file in the search's own terms, with the solver and the variables that all its goals share. */
public final class SearchContext {
    private final SslFile file;
    private final Kernel kernel;
    private final Solver solver;
    private final VariableTable variables = new VariableTable();
    private final Map<String, PredicateDefinition> definitions = new LinkedHashMap<>();
    private final Map<String, Callee> callees = new HashMap<>();
    private final Set<Long> literals = new TreeSet<>(Set.of(0L));
    private boolean hasFuncs;
    private int largestBlock;
    private Runnable watch = () -> {};

    public SearchContext(SslFile file, Solver solver) {
        this.file = file;
        this.kernel = new Kernel(file, Prover.NONE);
        this.solver = solver;
        file.predicates().forEach((name, predicate) -> {
            List<PureExpr> parameters = new ArrayList<>();
            for (Parameter parameter : predicate.parameters()) {
                parameters.add(PureExprs.hole(parameters.size(), SortInference.of(parameter), parameter.name()));
            }
            definitions.put(name, new PredicateDefinition(name, parameters));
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

    public VariableTable variables() {
        return variables;
    }

    Collection<PredicateDefinition> definitions() {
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
        for (PredicateDefinition definition : definitions.values()) {
            if (!definition.invariant().equals(PureExprs.TRUE)) {
                invariants.put(definition.name(), PureToTerm.formula(definition.invariant()));
            }
        }
        return invariants;
    }

    /** What a {@code func} leaves in the postcondition, over the callee's holes. */
    public GoalAssertion madeBy(Callee callee) {
        List<Heaplet> made =
                org.pika.synth.kernel.Func.madeBy(file.specifications().get(callee.name()));
        return formula(new Assertion(List.of(), made), terms(ListCopies.join(callee.inputs(), callee.results())));
    }

    /** A hole as a variable of its name. */
    public PureExpr variable(PureExpr hole) {
        return variables.named(hole.name(), hole.sort());
    }

    private void addCases(PredicateDefinition definition) {
        Inductive inductive = kernel.inductive(definition.name());
        for (Inductive.Case each : inductive.cases()) {
            List<PureExpr> holes = new ArrayList<>(definition.parameters());
            addHoles(holes, each.locals(), SortInference.of(file, inductive.predicate(), each.clause()));
            TermToPure terms = terms(holes);
            PureExpr guard = terms.formula(each.clause().guard());
            GoalAssertion body = formula(each.clause().body(), terms);
            List<PureExpr> locals = holes.subList(definition.parameters().size(), holes.size());
            definition
                    .cases()
                    .add(new PredicateDefinition.Case(
                            each.index(), guard, locals, body.withPure(ListCopies.join(List.of(guard), body.pure()))));
        }
    }

    private Callee callee(Contract contract) {
        Map<String, Sort> sorts = SortInference.of(file, contract.specification());
        List<PureExpr> holes = new ArrayList<>();
        addHoles(holes, contract.parameters(), sorts);
        addHoles(holes, contract.ghosts(), sorts);
        int inputs = holes.size();
        addHoles(holes, contract.results(), sorts);
        TermToPure terms = terms(holes);
        return new Callee(
                contract.specification().name(),
                holes,
                contract.parameters().size(),
                inputs,
                formula(contract.specification().pre(), terms),
                formula(contract.specification().post(), terms),
                List.of());
    }

    private static void addHoles(List<PureExpr> holes, Collection<String> names, Map<String, Sort> sorts) {
        names.forEach(name -> holes.add(PureExprs.hole(holes.size(), sorts.get(name), name)));
    }

    private static TermToPure terms(List<PureExpr> holes) {
        Map<String, PureExpr> byName = new HashMap<>();
        holes.forEach(hole -> byName.put(hole.name(), hole));
        return new TermToPure(byName::get);
    }

    private GoalAssertion formula(Assertion assertion, TermToPure terms) {
        List<GoalCell> cells = new ArrayList<>();
        List<GoalBlock> blocks = new ArrayList<>();
        List<GoalInstance> instances = new ArrayList<>();
        List<GoalFunc> funcs = new ArrayList<>();
        List<PureExpr> temps = new ArrayList<>();
        for (Heaplet heaplet : assertion.heap()) {
            if (heaplet instanceof Heaplet.Cell cell) {
                PureExpr value = cell.value().equals(Term.ANY) ? PureExprs.ANY : terms.of(cell.value());
                cells.add(GoalCell.at(terms.of(cell.base()), cell.offset(), value, cell.access()));
            } else if (heaplet instanceof Heaplet.Block block) {
                largestBlock = Math.max(largestBlock, block.size());
                blocks.add(new GoalBlock(terms.of(block.base()), block.size(), block.access()));
            } else if (heaplet instanceof Heaplet.Instance instance) {
                instances.add(new GoalInstance(
                        definitions.get(instance.predicate()),
                        instance.arguments().stream().map(terms::of).toList(),
                        instance.size().map(terms::of).orElse(PureExprs.ANY),
                        instance.access(),
                        Lineage.NONE));
            } else if (heaplet instanceof Heaplet.Func func) {
                hasFuncs = true;
                funcs.add(new GoalFunc(
                        func.callee(), func.arguments().stream().map(terms::of).toList()));
            } else {
                temps.add(terms.of(new Term.Var(((Heaplet.Temp) heaplet).cell())));
            }
        }
        List<PureExpr> pure = assertion.pure().stream()
                .map(terms::formula)
                .filter(formula -> !formula.equals(PureExprs.TRUE))
                .toList();
        PureExprs.parts(PureExpr.Op.NUMBER, pure).forEach(literal -> literals.add(literal.number()));
        return new GoalAssertion(List.of(), cells, blocks, instances, funcs, temps).withPure(pure);
    }
}
