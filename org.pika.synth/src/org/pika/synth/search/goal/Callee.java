package org.pika.synth.search.goal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExprs;

/** A specification over holes: its parameters, then its ghosts, then its results. */
public final class Callee {
    private final String name;
    private final List<PureExpr> holes;
    private final int parameters;
    private final int inputs;
    private final GoalAssertion pre;
    private final GoalAssertion post;
    private final List<PureExpr> originals;
    private final List<PureExpr> inputsOfPost;

    /**
     * A size that nothing else mentions is left out of the precondition: any will do.
     *
     * @param inputs how many holes are parameters or ghosts
     * @param originals if it is a goal on the present path, the variable that each input stands for there
     */
    public Callee(
            String name,
            List<PureExpr> holes,
            int parameters,
            int inputs,
            GoalAssertion pre,
            GoalAssertion post,
            List<PureExpr> originals) {
        List<PureExpr> mentions = new ArrayList<>(holes.subList(0, parameters));
        ListCopies.join(pre.parts(), post.parts()).forEach(part -> part.visit(mentions::add));
        this.name = name;
        this.holes = holes;
        this.parameters = parameters;
        this.inputs = inputs;
        this.pre = pre.withInstances(ListCopies.map(
                pre.instances(),
                instance ->
                        instance.size().is(PureExpr.Op.HOLE) && Collections.frequency(mentions, instance.size()) == 1
                                ? instance.sized(PureExprs.ANY)
                                : instance));
        this.post = post;
        this.originals = originals;
        this.inputsOfPost = PureExprs.parts(PureExpr.Op.HOLE, post.parts());
        inputsOfPost.removeIf(hole -> hole.index() >= inputs);
    }

    public String name() {
        return name;
    }

    public List<PureExpr> parameters() {
        return holes.subList(0, parameters);
    }

    /** The parameters and the ghosts. */
    public List<PureExpr> inputs() {
        return holes.subList(0, inputs);
    }

    public List<PureExpr> results() {
        return holes.subList(inputs, holes.size());
    }

    public GoalAssertion pre() {
        return pre;
    }

    public GoalAssertion post() {
        return post;
    }

    public List<PureExpr> originals() {
        return originals;
    }

    public Optional<PureExpr> original(PureExpr hole) {
        return hole.is(PureExpr.Op.HOLE) && hole.index() < originals.size()
                ? Optional.of(originals.get(hole.index()))
                : Optional.empty();
    }

    /** The inputs on which the outcome of a call depends. */
    public List<PureExpr> inputsOfPost() {
        return inputsOfPost;
    }
}
