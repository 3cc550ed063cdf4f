package org.pika.synth.proof;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pika.synth.handwritten.Elaboration;
import org.pika.synth.handwritten.SpecificationChecker;
import org.pika.synth.kernel.Derivation;
import org.pika.synth.kernel.Goal;
import org.pika.synth.kernel.Inference;
import org.pika.synth.kernel.Kernel;
import org.pika.synth.kernel.Proof;
import org.pika.synth.kernel.Prover;
import org.pika.synth.kernel.Refusal;
import org.pika.synth.kernel.Rule;
import org.pika.synth.smt.IllFormed;
import org.pika.synth.smt.SmtProver;
import org.pika.synth.smt.Solver;
import org.pika.synth.smt.VariableTable;
import org.pika.synth.ssl.Location;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Term;
import org.pika.synth.text.SslException;
import org.pika.synth.text.SslInput;
import org.pika.synth.text.SslReader;
import org.pika.synth.text.SslSource;

/** Reads a {@code .proof} file, and hands each step to the kernel as it goes. */
final class ProofReader {
    private static final Pattern START = Pattern.compile("(?m)^proof \\d+;");

    private final String path;
    private final SslFile file;
    private final SslReader in;
    private final StepReader steps;
    private Location step = Location.NONE;

    ProofReader(SslSource proof, SslFile file) {
        Set<String> constructors = new HashSet<>();
        file.data().values().forEach(data -> data.variants().forEach(each -> constructors.add(each.constructor())));
        this.path = proof.path();
        this.file = file;
        this.in = new SslReader(proof, constructors);
        this.steps = new StepReader(in);
    }

    /** The version of a proof's format. It is found before the rest is read, which a newer release may spell otherwise. */
    static int version(SslSource proof) {
        String text = proof.text();
        Matcher start = START.matcher(text);
        SslReader in = new SslReader(
                new SslSource(proof.path(), start.find() ? text.substring(0, start.end()) : text), Set.of());
        in.expect("proof");
        Location location = in.location();
        int version = in.count();
        if (version < 1 || version > ProofWriter.VERSION) {
            String advice = version < 1 ? "no release wrote that" : "use a newer release, or generate it again";
            throw new SslException(
                    proof.path(),
                    location,
                    "this proof is in version %d, and this release of Pika reads versions 1 to %d: %s"
                            .formatted(version, ProofWriter.VERSION, advice));
        }
        return version;
    }

    /** Reads the start of the file, and gives the digest of each file that it names. */
    Map<String, String> digests() {
        in.expect("proof");
        in.count();
        in.expect(";");
        Map<String, String> digests = new LinkedHashMap<>();
        while (in.accept("file")) {
            String name = in.string();
            in.expect("sha256");
            digests.put(name, in.string());
            in.expect(";");
        }
        return digests;
    }

    /** Reads the rest of a generated file's proof, which needs no solver. */
    Proof replay() {
        return replay(() -> new Kernel(file, Prover.NONE));
    }

    /** Reads the rest of a hand-written file's proof, and adds the helpers that it states to a list. */
    Proof replay(SslInput input, SslFile checked, List<Specification> helpers, Solver solver) {
        return replay(() -> {
            Map<String, Term> invariants = new LinkedHashMap<>();
            Location first = in.location();
            while (in.accept("invariant")) {
                String predicate = in.name();
                in.expect(":");
                invariants.put(predicate, in.term());
                in.expect(";");
            }
            while (in.accept("helper")) {
                step = in.location();
                helpers.add(in.specification());
                in.expect(";");
                SpecificationChecker.checkHelper(input, checked, helpers.get(helpers.size() - 1));
            }
            step = first;
            return new Kernel(
                    Elaboration.prepare(checked, helpers), new SmtProver(solver, new VariableTable()), invariants);
        });
    }

    /** What the file says that it assumes is not believed: the kernel works that out again. */
    private Proof replay(Supplier<Kernel> lemmas) {
        while (in.accept("assume")) {
            in.name();
            in.accept("partial");
            in.expect(";");
        }
        try {
            Kernel kernel = lemmas.get();
            List<Derivation> derivations = new ArrayList<>();
            while (in.accept("derive")) {
                step = in.location();
                Goal goal = kernel.goal(in.name());
                in.accept("partial");
                in.expect(":");
                derivations.add(derivation(goal));
            }
            step = in.location();
            in.expect("end");
            return kernel.accept(derivations);
        } catch (Refusal | IllFormed | ArithmeticException refusal) {
            throw new SslException(path, step, "the kernel refuses this: " + refusal.getMessage());
        }
    }

    private Derivation derivation(Goal goal) {
        Deque<Inference> line = new ArrayDeque<>();
        Inference last = infer(goal);
        while (last.premises().size() == 1) {
            line.push(last);
            last = infer(last.premises().get(0));
        }
        List<Derivation> cases = new ArrayList<>();
        for (Goal premise : last.premises()) {
            in.expect("case");
            in.count();
            in.expect(":");
            cases.add(derivation(premise));
        }
        Derivation derivation = last.conclude(cases);
        while (!line.isEmpty()) {
            derivation = line.pop().conclude(List.of(derivation));
        }
        return derivation;
    }

    private Inference infer(Goal goal) {
        step = in.location();
        Rule rule = steps.rule();
        in.expect(";");
        return rule.apply(goal);
    }
}
