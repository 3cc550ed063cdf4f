package org.pika.synth.search;

import com.google.common.base.Throwables;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.synth.handwritten.Preparation;
import org.pika.synth.kernel.Derivation;
import org.pika.synth.kernel.Kernel;
import org.pika.synth.kernel.Proof;
import org.pika.synth.kernel.Refusal;
import org.pika.synth.search.goal.Callee;
import org.pika.synth.search.goal.Theory;
import org.pika.synth.search.plan.Plan;
import org.pika.synth.search.plan.Replay;
import org.pika.synth.search.plan.Uses;
import org.pika.synth.smt.IllFormed;
import org.pika.synth.smt.SmtProver;
import org.pika.synth.smt.Solver;
import org.pika.synth.ssl.Location;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.text.SslException;

/** Finds a plan for each goal of a hand-written file, and has the kernel check them. */
public final class Searcher {
    private static final Duration USUAL_TIMEOUT = Duration.ofSeconds(120);

    private final SslFile file;
    private final Map<String, Plan> plans = new LinkedHashMap<>();
    private final Map<String, Plan> helperPlans = new LinkedHashMap<>();
    private final Map<Callee, String> helperNames = new HashMap<>();
    private final List<Specification> helpers = new ArrayList<>();

    /** A proof, and the specifications that were invented for it, as it must state them. */
    public record Found(Proof proof, List<Specification> helpers) {}

    private Searcher(SslFile file) {
        this.file = file;
    }

    /**
     * Derives the goals of a file that {@link org.pika.synth.handwritten.WellFormed} has checked.
     *
     * @param timeout for each goal; without it, the file's {@code -t} option counts
     * @throws SslException at the first goal for which no program is found
     */
    public static Found derive(String path, SslFile file, Optional<Duration> timeout, SearchMonitor monitor) {
        Duration limit = timeout.or(() -> hintedTimeout(file)).orElse(USUAL_TIMEOUT);
        try (Solver solver = new Solver()) {
            Searcher searcher = new Searcher(file);
            Theory theory = new Theory(Preparation.prepare(file, List.of()), solver);
            for (Specification goal : file.specifications().values()) {
                try {
                    if (goal.isGoal()) {
                        searcher.add(goal, new Search(theory, goal).run(limit, monitor));
                    }
                } catch (Refusal refusal) {
                    throw SslException.underivable(path, goal, refusal.getMessage());
                } catch (ArithmeticException overflow) {
                    throw SslException.underivable(path, goal, IllFormed.OVERFLOW);
                }
            }
            return searcher.check(theory);
        } catch (ArithmeticException overflow) {
            throw new SslException(path, Location.NONE, IllFormed.OVERFLOW);
        } catch (UnsatisfiedLinkError | ExceptionInInitializerError missing) {
            throw new SslException(
                    path,
                    Location.NONE,
                    "this file needs Z3, which cannot be loaded here: "
                            + Throwables.getRootCause(missing).getMessage());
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
        if (plan instanceof Plan.Helper helper && Uses.isCalled(helper)) {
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

    private Found check(Theory theory) {
        plans.putAll(helperPlans);
        try {
            Kernel kernel = new Kernel(
                    Preparation.prepare(file, helpers),
                    new SmtProver(theory.solver(), theory.variables()),
                    theory.invariants());
            List<Derivation> derivations = new ArrayList<>();
            plans.forEach((name, plan) -> derivations.add(Replay.derive(kernel.goal(name), plan, helperNames)));
            return new Found(kernel.accept(derivations), List.copyOf(helpers));
        } catch (Refusal refusal) {
            throw new IllegalStateException("the kernel refuses a plan: " + refusal.getMessage(), refusal);
        }
    }
}
