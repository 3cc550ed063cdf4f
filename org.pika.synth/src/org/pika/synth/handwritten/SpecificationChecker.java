package org.pika.synth.handwritten;

import static org.pika.synth.text.SslPrinter.heaplet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pika.synth.smt.IllFormed;
import org.pika.synth.smt.Sort;
import org.pika.synth.smt.SortInference;
import org.pika.synth.smt.TermToPure;
import org.pika.synth.smt.VariableTable;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Location;
import org.pika.synth.ssl.Parameter;
import org.pika.synth.ssl.Predicate;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.Specification.Modifier;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;
import org.pika.synth.text.SslException;
import org.pika.synth.text.SslInput;

/** Checks the names, numbers of arguments and sorts in a hand-written file. */
public final class SpecificationChecker {
    private static final int LARGEST_BLOCK = 4096;

    private final SslInput input;
    private final SslFile written;
    private final Map<String, Predicate> predicates = new LinkedHashMap<>();
    private final Map<String, Specification> specifications;
    private final Deque<Predicate> unvisited = new ArrayDeque<>();
    private final SslFile file;

    private SpecificationChecker(SslInput input, SslFile written) {
        this.input = input;
        this.written = written;
        this.specifications = new LinkedHashMap<>(written.specifications());
        this.file = written.with(predicates, specifications);
    }

    /** Whether a file is for search. One with layouts or function predicates dictates its own derivations. */
    public static boolean isHandWritten(SslFile file) {
        return file.source().isEmpty()
                && file.data().isEmpty()
                && file.predicates().values().stream().allMatch(each -> each.kind() == Predicate.Kind.HEAP);
    }

    /**
     * The file without the predicates that no specification needs, and with an assumed specification for each callee
     * of a {@code func} that has none: it may touch its output cell alone.
     *
     * @throws SslException at the first declaration that is wrong
     */
    public static SslFile check(SslInput input, SslFile written) {
        if (written.specifications().values().stream().noneMatch(Specification::isGoal)) {
            throw new SslException(
                    input.path(), Location.NONE, "there is nothing to synthesise; a goal is followed by { ?? }");
        }
        SpecificationChecker checker = new SpecificationChecker(input, written);
        written.specifications().values().forEach(each -> checker.in(each, () -> checker.names(each)));
        while (!checker.unvisited.isEmpty()) {
            Predicate next = checker.unvisited.poll();
            checker.in(next, () -> checker.names(next));
        }
        checker.predicates.values().forEach(each -> checker.in(each, () -> checker.sorts(each)));
        written.specifications().values().forEach(each -> checker.in(each, () -> checker.sorts(each)));
        return checker.file;
    }

    /** Checks a helper that a proof states for a file that has been checked. It throws {@link IllFormed}. */
    public static void checkHelper(SslInput input, SslFile file, Specification helper) {
        SpecificationChecker checker = new SpecificationChecker(input, file);
        checker.predicates.putAll(file.predicates());
        checker.names(helper);
        require(checker.specifications.equals(file.specifications()), "a helper cannot bring a new assumption");
        checker.sorts(helper);
    }

    private void in(Specification specification, Runnable check) {
        try {
            check.run();
        } catch (IllFormed | ArithmeticException fault) {
            throw error(input.path(), specification.location(), "the specification " + specification.name(), fault);
        }
    }

    private void in(Predicate predicate, Runnable check) {
        try {
            check.run();
        } catch (IllFormed | ArithmeticException fault) {
            throw error(input.pathOf(predicate), predicate.location(), "the predicate " + predicate.name(), fault);
        }
    }

    private static SslException error(String path, Location location, String declaration, RuntimeException fault) {
        String reason = fault instanceof IllFormed ? fault.getMessage() : IllFormed.OVERFLOW;
        return new SslException(path, location, "in " + declaration + ": " + reason);
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllFormed(otherwise);
        }
    }

    private void names(Specification specification) {
        require(
                !specification.is(Modifier.BOUNDED) && !specification.is(Modifier.INDIRECT),
                "'bounded' and 'indirect' need function predicates");
        for (Parameter parameter : specification.parameters()) {
            require(
                    SortInference.of(parameter).isWord(),
                    "a program cannot be passed the " + parameter.sort() + " " + parameter.name());
            require(!parameter.isResult(), "a 'result' parameter needs a function predicate");
        }
        for (Heaplet heaplet : specification.pre().heap()) {
            require(
                    !(heaplet instanceof Heaplet.Func || heaplet instanceof Heaplet.Temp),
                    heaplet(heaplet) + " cannot stand in a precondition");
            names(heaplet, Set.of());
        }
        Set<String> universal = Terms.variables(specification.pre());
        specification.parameters().forEach(parameter -> universal.add(parameter.name()));
        namesOfResult(specification.post(), universal, specification.parameters());
    }

    private void names(Predicate predicate) {
        predicate.parameters().forEach(SortInference::of);
        Set<String> parameters =
                Set.copyOf(predicate.parameters().stream().map(Parameter::name).toList());
        predicate.clauses().forEach(clause -> namesOfResult(clause.body(), parameters, predicate.parameters()));
    }

    private void namesOfResult(Assertion assertion, Set<String> given, List<Parameter> declared) {
        Set<Term> addresses = new HashSet<>();
        declared.stream()
                .filter(each -> SortInference.of(each) == Sort.LOC)
                .forEach(each -> addresses.add(new Term.Var(each.name())));
        for (Heaplet heaplet : assertion.heap()) {
            if (heaplet instanceof Heaplet.Temp || heaplet instanceof Heaplet.Block) {
                addresses.addAll(Terms.parts(heaplet));
            }
        }
        for (Heaplet heaplet : assertion.heap()) {
            require(heaplet.access() != Access.BORROWED, heaplet(heaplet) + " can stand only in a precondition");
            require(
                    !(heaplet instanceof Heaplet.Temp temp && given.contains(temp.cell())),
                    heaplet(heaplet) + " needs a new name");
            names(heaplet, addresses);
        }
    }

    private void names(Heaplet heaplet, Set<Term> addresses) {
        require(
                !(heaplet instanceof Heaplet.Release
                        || heaplet instanceof Heaplet.Fit
                        || heaplet instanceof Heaplet.Unshare
                        || heaplet.access() == Access.GUARDED),
                heaplet(heaplet) + " belongs in a function predicate");
        if (heaplet instanceof Heaplet.Block block) {
            require(
                    block.size() > 0
                            && block.size() <= LARGEST_BLOCK
                            && block.shape().isEmpty(),
                    heaplet(block) + " needs a size from 1 to " + LARGEST_BLOCK + ", and no shape");
        } else if (heaplet instanceof Heaplet.Instance instance) {
            Predicate predicate = written.predicates().get(instance.predicate());
            require(predicate != null, "there is no predicate named '" + instance.predicate() + "'");
            arity(heaplet, instance.arguments(), predicate.parameters());
            if (predicates.putIfAbsent(predicate.name(), predicate) == null) {
                unvisited.add(predicate);
            }
        } else if (heaplet instanceof Heaplet.Func func) {
            require(!func.arguments().isEmpty(), heaplet(func) + " needs an output cell as its last argument");
            Specification callee = specifications.computeIfAbsent(func.callee(), name -> writesOutput(func, addresses));
            arity(heaplet, func.arguments(), callee.parameters());
        }
    }

    private static void arity(Heaplet heaplet, List<Term> arguments, List<Parameter> parameters) {
        require(
                arguments.size() == parameters.size(),
                "%s has %d arguments, and needs %d".formatted(heaplet(heaplet), arguments.size(), parameters.size()));
    }

    private static Specification writesOutput(Heaplet.Func func, Set<Term> addresses) {
        List<Parameter> parameters = new ArrayList<>();
        for (int i = 1; i < func.arguments().size(); i++) {
            parameters.add(new Parameter(addresses.contains(func.arguments().get(i - 1)) ? "loc" : "int", "in" + i));
        }
        parameters.add(new Parameter("loc", "out"));
        return new Specification(
                func.callee(),
                Set.of(),
                List.copyOf(parameters),
                List.of(),
                outputHolds(Term.ANY),
                outputHolds(new Term.Var("result")),
                false,
                "",
                Location.NONE);
    }

    private static Assertion outputHolds(Term content) {
        return new Assertion(List.of(), List.of(new Heaplet.Cell(new Term.Var("out"), 0, content, Access.OWNED)));
    }

    private void sorts(Specification specification) {
        TermToPure terms = terms(SortInference.of(file, specification));
        sorts(specification.pre(), terms);
        sorts(specification.post(), terms);
    }

    private void sorts(Predicate predicate) {
        for (Clause clause : predicate.clauses()) {
            TermToPure terms = terms(SortInference.of(file, predicate, clause));
            terms.formula(clause.guard());
            sorts(clause.body(), terms);
        }
    }

    private static TermToPure terms(Map<String, Sort> sorts) {
        VariableTable variables = new VariableTable();
        return new TermToPure(name -> variables.named(name, sorts.get(name)));
    }

    private void sorts(Assertion assertion, TermToPure terms) {
        assertion.pure().forEach(terms::formula);
        for (Heaplet heaplet : assertion.heap()) {
            List<Term> parts = Terms.parts(heaplet);
            List<Parameter> declared = heaplet instanceof Heaplet.Instance instance
                    ? predicates.get(instance.predicate()).parameters()
                    : List.of();
            for (int i = 0; i < parts.size(); i++) {
                Sort sort = i < declared.size() ? SortInference.of(declared.get(i)) : Sort.INT;
                if (!(heaplet instanceof Heaplet.Cell && i == 1 && parts.get(i).equals(Term.ANY))) {
                    terms.of(new SortInference.Claim(sort, parts.get(i)).term());
                }
            }
        }
    }
}
