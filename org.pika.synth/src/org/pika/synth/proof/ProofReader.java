package org.pika.synth.proof;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pika.synth.kernel.Derivation;
import org.pika.synth.kernel.Goal;
import org.pika.synth.kernel.Inference;
import org.pika.synth.kernel.Kernel;
import org.pika.synth.kernel.Proof;
import org.pika.synth.kernel.Prover;
import org.pika.synth.kernel.Refusal;
import org.pika.synth.kernel.Rule;
import org.pika.synth.ssl.Location;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.text.SslException;
import org.pika.synth.text.SslReader;
import org.pika.synth.text.SslSource;

/** Reads a {@code .proof} file, and hands each step to the kernel as it goes. */
final class ProofReader {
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

    /** Reads the start of the file, and gives the digest of each file that it names. */
    Map<String, String> digests() {
        in.expect("proof");
        Location location = in.location();
        int version = in.count();
        if (version != ProofWriter.VERSION) {
            throw new SslException(
                    path,
                    location,
                    "this proof is in version %d, and this release of Pika reads version %d"
                            .formatted(version, ProofWriter.VERSION));
        }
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

    /** Reads the rest. What the file says that it assumes is not believed: the kernel works that out again. */
    Proof replay() {
        while (in.accept("assume")) {
            in.name();
            in.accept("partial");
            in.expect(";");
        }
        try {
            Kernel kernel = new Kernel(file, Prover.NONE);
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
        } catch (Refusal refusal) {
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
