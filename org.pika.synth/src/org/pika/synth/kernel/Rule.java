package org.pika.synth.kernel;

/** A rule of SSL together with the choices that one use of it makes. */
public sealed interface Rule
        permits Alloc,
                AllocTemp,
                Branch,
                Call,
                Choose,
                Close,
                Define,
                Emp,
                Fold,
                Frame,
                Free,
                FreeTemp,
                Inconsistency,
                Let,
                Open,
                Pick,
                Read,
                Reshape,
                Trap,
                Unfold,
                Write {
    /**
     * Reduces a goal to the rule's premises.
     *
     * @throws Refusal if the rule does not apply
     */
    Inference apply(Goal goal);
}
