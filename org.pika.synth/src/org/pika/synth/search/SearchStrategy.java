package org.pika.synth.search;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pika.synth.handwritten.Elaboration;
import org.pika.synth.kernel.Derivation;
import org.pika.synth.kernel.Kernel;
import org.pika.synth.kernel.Proof;
import org.pika.synth.kernel.Prover;
import org.pika.synth.kernel.Refusal;
import org.pika.synth.search.goal.Callee;
import org.pika.synth.search.goal.SearchContext;
import org.pika.synth.search.plan.Plan;
import org.pika.synth.search.plan.PlanLiveness;
import org.pika.synth.search.plan.PlanReplay;
import org.pika.synth.smt.IllFormed;
import org.pika.synth.smt.SmtProver;
import org.pika.synth.smt.Solver;
import org.pika.synth.smt.VariableTable;
import org.pika.synth.ssl.Location;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.text.SslException;

/** Finds a plan for each goal of a hand-written file, and has the kernel check them. */
public final class SearchStrategy {
    private static final Duration USUAL_TIMEOUT = Duration.ofSeconds(120);

    private final SslFile file;
    private final SearchContext theory;
    private final Prover prover;
    private final Map<String, Plan> plans = new LinkedHashMap<>();
    private final Map<String, Plan> helperPlans = new LinkedHashMap<>();
    private final Map<Callee, String> helperNames = new HashMap<>();
    private final List<Specification> helpers = new ArrayList<>();

    /** A proof, and the specifications that were invented for it, as it must state them. */
    public record Found(Proof proof, List<Specification> helpers) {}

    private SearchStrategy(SslFile file, SearchContext theory, Prover prover) {
        this.file = file;
        this.theory = theory;
        this.prover = prover;
    }

    /**
     * Derives the goals of a file that {@link org.pika.synth.handwritten.SpecificationChecker} has checked.
     *
     * @param timeout for each goal; without it, the file's {@code -t} option counts
     * @throws SslException at the first goal for which no program is found
     */
    public static Found derive(String path, SslFile file, Optional<Duration> timeout, SearchMonitor monitor) {
        Duration limit = timeout.or(() -> hintedTimeout(file)).orElse(USUAL_TIMEOUT);
        try (Solver solver = new Solver(path)) {
            SearchContext theory = new SearchContext(Elaboration.prepare(file, List.of()), solver);
            SearchStrategy searcher = new SearchStrategy(file, theory, new SmtProver(solver, new VariableTable()));
            for (Specification goal : file.specifications().values()) {
                try {
                    if (goal.isGoal()) {
                        searcher.add(
                                goal,
                                new BestFirstSearch(theory, goal, plan -> searcher.tryOut(goal, plan))
                                        .run(limit, monitor));
                    }
                } catch (Refusal refusal) {
                    throw SslException.underivable(path, goal, refusal.getMessage());
                } catch (ArithmeticException overflow) {
                    throw SslException.underivable(path, goal, IllFormed.OVERFLOW);
                }
            }
            return searcher.check();
        } catch (ArithmeticException overflow) {
            throw new SslException(path, Location.NONE, IllFormed.OVERFLOW);
        } catch (Refusal refusal) {
            throw new SslException(
                    path, Location.NONE, "the programs that were found have no proof: " + refusal.getMessage());
        }
    }

    private static Optional<Duration> hintedTimeout(SslFile file) {
        return Optional.ofNullable(file.options().get("-t"))
                .filter(value -> value.matches("[1-9][0-9]{0,11}"))
                .map(value -> Duration.ofMillis(Long.parseLong(value)));
    }

    private void add(Specification goal, Plan plan) {
        plans.put(goal.name(), plan);
        addHelpers(goal, plan);
    }

    private void addHelpers(Specification goal, Plan plan) {
        if (plan instanceof Plan.Helper helper && PlanLiveness.isCalled(helper)) {
            String name = goal.name() + "_helper";
            for (int number = 2; file.specifications().containsKey(name) || helperPlans.containsKey(name); number++) {
                name = goal.name() + "_helper" + number;
            }
            helperNames.put(helper.companion().callee(), name);
            helperPlans.put(name, helper.companion().body(helper.next()));
            helpers.add(helper.companion().specification(name, goal));
        }
        plan.rest().forEach(rest -> addHelpers(goal, rest));
    }

    /** Has the kernel check one goal's plan, and keeps nothing of it. */
    private void tryOut(Specification goal, Plan plan) {
        SearchStrategy trial = new SearchStrategy(file, theory, prover);
        trial.add(goal, plan);
        Kernel kernel = trial.kernel();
        kernel.requireTermination(trial.replay(kernel));
    }

    private Found check() {
        Kernel kernel = kernel();
        return new Found(kernel.accept(replay(kernel)), List.copyOf(helpers));
    }

    private Kernel kernel() {
        return new Kernel(Elaboration.prepare(file, helpers), prover, theory.invariants());
    }

    private List<Derivation> replay(Kernel kernel) {
        return Stream.concat(plans.entrySet().stream(), helperPlans.entrySet().stream())
                .map(plan -> PlanReplay.derive(kernel.goal(plan.getKey()), plan.getValue(), helperNames))
                .toList();
    }
}
