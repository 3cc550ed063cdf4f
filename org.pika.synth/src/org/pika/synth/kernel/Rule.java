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
                Expose,
                Fit,
                Fold,
                Frame,
                Free,
                FreeTemp,
                Func,
                Gather,
                Inconsistency,
                Learn,
                Let,
                Measure,
                Open,
                Pick,
                Read,
                Reshape,
                Rewrite,
                Trap,
                Unfold,
                Unshare,
                Write {
    /**
     * Reduces a goal to the rule's premises.
     *
     * @throws Refusal if the rule does not apply
     */
    Inference apply(Goal goal);
}
