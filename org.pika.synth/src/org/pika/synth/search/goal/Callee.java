package org.pika.synth.search.goal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.Exprs;

/** A specification over holes: its parameters, then its ghosts, then its results. */
public final class Callee {
    private final String name;
    private final List<Expr> holes;
    private final int parameters;
    private final int inputs;
    private final Formula pre;
    private final Formula post;
    private final List<Expr> originals;
    private final List<Expr> inputsOfPost;

    /**
     * A size that nothing else mentions is left out of the precondition: any will do.
     *
     * @param inputs how many holes are parameters or ghosts
     * @param originals if it is a goal on the present path, the variable that each input stands for there
     */
    public Callee(
            String name,
            List<Expr> holes,
            int parameters,
            int inputs,
            Formula pre,
            Formula post,
            List<Expr> originals) {
        List<Expr> mentions = new ArrayList<>(holes.subList(0, parameters));
        Items.join(pre.parts(), post.parts()).forEach(part -> part.visit(mentions::add));
        this.name = name;
        this.holes = holes;
        this.parameters = parameters;
        this.inputs = inputs;
        this.pre = pre.withInstances(Items.map(
                pre.instances(),
                instance -> instance.size().is(Expr.Op.HOLE) && Collections.frequency(mentions, instance.size()) == 1
                        ? instance.sized(Exprs.ANY)
                        : instance));
        this.post = post;
        this.originals = originals;
        this.inputsOfPost = Exprs.parts(Expr.Op.HOLE, post.parts());
        inputsOfPost.removeIf(hole -> hole.index() >= inputs);
    }

    public String name() {
        return name;
    }

    public List<Expr> parameters() {
        return holes.subList(0, parameters);
    }

    /** The parameters and the ghosts. */
    public List<Expr> inputs() {
        return holes.subList(0, inputs);
    }

    public List<Expr> results() {
        return holes.subList(inputs, holes.size());
    }

    public Formula pre() {
        return pre;
    }

    public Formula post() {
        return post;
    }

    public List<Expr> originals() {
        return originals;
    }

    public Optional<Expr> original(Expr hole) {
        return hole.is(Expr.Op.HOLE) && hole.index() < originals.size()
                ? Optional.of(originals.get(hole.index()))
                : Optional.empty();
    }

    /** The inputs on which the outcome of a call depends. */
    public List<Expr> inputsOfPost() {
        return inputsOfPost;
    }
}
