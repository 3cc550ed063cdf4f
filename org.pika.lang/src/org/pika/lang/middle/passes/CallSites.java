package org.pika.lang.middle.passes;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.Inlining;
import org.pika.lang.middle.flat.Operation;

/** Records which calls of one body are inlined, so that a certificate can follow the source in the same way. */
final class CallSites {
    private final Map<Body, Integer> indices = new IdentityHashMap<>();
    private final Map<Body, Boolean> decisions = new IdentityHashMap<>();
    private final Map<Integer, CallSites> inlined = new HashMap<>();
    private final Optional<Inlining> settled;

    private CallSites(Optional<Inlining> settled) {
        this.settled = settled;
    }

    /** The calls of a body as the source has it. */
    static CallSites in(Body body) {
        CallSites sites = new CallSites(Optional.empty());
        for (Body node : body.nodes()) {
            if (node instanceof Body.Let let && let.operation() instanceof Operation.Call) {
                sites.indices.put(let, sites.indices.size());
            }
        }
        return sites;
    }

    /** A body that has been through inlining. The calls that were left in it stay calls. */
    static CallSites settled(Inlining inlining) {
        return new CallSites(Optional.of(inlining));
    }

    /** Decides once for each call, however many branches come to repeat it. */
    boolean inlines(Body.Let call, BooleanSupplier isWorthIt) {
        return indices.containsKey(call) && decisions.computeIfAbsent(call, first -> isWorthIt.getAsBoolean());
    }

    /** The sites of the callee, at a call that is inlined. */
    CallSites within(Body.Let call, Supplier<CallSites> callee) {
        return inlined.computeIfAbsent(indices.get(call), index -> callee.get());
    }

    Inlining inlining() {
        return settled.orElseGet(() -> {
            Map<Integer, Inlining> calls = new HashMap<>();
            inlined.forEach((index, callee) -> calls.put(index, callee.inlining()));
            return new Inlining(calls);
        });
    }
}
