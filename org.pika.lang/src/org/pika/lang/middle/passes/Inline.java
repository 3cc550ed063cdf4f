package org.pika.lang.middle.passes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;
import org.pika.lang.core.Form;
import org.pika.lang.core.Type;
import org.pika.lang.middle.copies.MeantCopies;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.KnownRanges;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Origin;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.synth.graph.Components;
import org.pika.synth.representation.Slot;

/**
 * Inlines small routines, after Peyton Jones and Marlow, <i>Secrets of the Glasgow Haskell Compiler Inliner</i> (JFP
 * 2002). A match on a value whose constructor is known is decided, and a value that is rebuilt from its own fields is
 * that value again, so that it is neither allocated nor copied.
 */
public final class Inline {
    /** The most nodes in a routine that is inlined. */
    private static final int SMALL = 24;
    /** The most nodes in all the operands of such a routine. */
    private static final int SMALL_OPERANDS = 4 * SMALL;

    /** The most weight that inlining one call may add by repeating what follows it in each branch. */
    private static final int REPEATED = 24;

    private static final int CALL_WEIGHT = 6;

    private final Map<String, Routine> routines;
    private final Components<String> recursion;
    private final Set<String> finished = new HashSet<>();
    private final LayoutTable layouts;

    /** The values that are built on the spot from scalars alone, so that storing one copies nothing. */
    private final Set<Variable> closed = new HashSet<>();

    /** Those of them that are stored even if every match is decided, since a number may not fit its field. */
    private final Set<Variable> stored = new HashSet<>();

    /** The widths of the fields that variables were read from. */
    private KnownRanges read = KnownRanges.NONE;

    /** The constructors of variables, and the variables that matches took apart. */
    private record Known(PMap<Variable, Operation.Construct> constructors, PMap<List<Object>, Variable> wholes) {
        Known built(Variable variable, Operation.Construct construct) {
            return new Known(constructors.plus(variable, construct), wholes);
        }

        Known matched(Variable variable, Operation.Construct construct) {
            return new Known(constructors.plus(variable, construct), wholes.plus(key(variable, construct), variable));
        }

        Optional<Variable> whole(Variable variable, Operation.Construct construct) {
            return Optional.ofNullable(construct.operands().isEmpty() ? null : wholes.get(key(variable, construct)));
        }

        /** Whether the constructor of some argument is known. */
        boolean decides(Operation.Call call) {
            return call.operands().stream()
                    .anyMatch(operand -> operand instanceof Value.Use use && constructors.containsKey(use.variable()));
        }

        private static List<Object> key(Variable variable, Operation.Construct construct) {
            return List.of(variable.layout(), construct.constructor().index(), construct.operands());
        }
    }

    /** What is to be done with a result, and how much code that is. */
    private record Continuation(int weight, BiFunction<Value, Known, Body> resume) {}

    private Inline(FlatProgram program) {
        this.routines = new HashMap<>(program.routines());
        this.recursion = program.recursion();
        this.layouts = new LayoutTable(program.source());
    }

    public static FlatProgram run(FlatProgram program) {
        Inline pass = new Inline(program);
        Known nothing = new Known(HashTreePMap.empty(), HashTreePMap.empty());
        Continuation returning = new Continuation(0, (value, known) -> new Body.Return(value));
        for (List<String> group : pass.recursion.calleesFirst()) {
            for (String name : group) {
                Routine routine = pass.routines.get(name);
                CallSites sites = CallSites.in(routine.body());
                Body body = pass.rewrite(routine.body(), sites, Renaming.NONE, nothing, returning);
                pass.routines.put(name, routine.with(UnusedBindings.remove(body, pass.stored), sites.inlining()));
                pass.finished.add(name);
            }
        }
        return program.with(pass.routines);
    }

    private Body rewrite(Body body, CallSites sites, Renaming names, Known known, Continuation then) {
        if (body instanceof Body.Let let) {
            return let(let, sites, names, known, then);
        } else if (body instanceof Body.If test) {
            Value condition = names.apply(test.condition());
            Optional<Boolean> outcome = Constants.truth(condition);
            return outcome.isPresent()
                    ? rewrite(outcome.get() ? test.yes() : test.no(), sites, names, known, then)
                    : new Body.If(
                            condition,
                            rewrite(test.yes(), sites, names, known, then),
                            rewrite(test.no(), sites, names, known, then));
        } else if (body instanceof Body.Match match) {
            return match(match, sites, names, known, then);
        }
        return body instanceof Body.Return result
                ? then.resume.apply(names.apply(result.value()), known)
                : names.apply((Body.Trap) body);
    }

    private Body let(Body.Let let, CallSites sites, Renaming names, Known known, Continuation then) {
        Operation operation = names.apply(let.operation());
        BiFunction<Value, Known, Body> resume = (value, after) -> bind(
                List.of(let.variable()),
                List.of(value),
                names,
                bound -> rewrite(let.rest(), sites, bound, after, then));
        Variable variable = let.variable().fresh();
        Known more = known;
        if (operation instanceof Operation.Compute compute) {
            return resume.apply(compute.value(), known);
        } else if (operation instanceof Operation.Construct construct) {
            Optional<Variable> whole = known.whole(variable, construct);
            if (whole.isPresent()) {
                return resume.apply(new Value.Use(whole.get(), construct.position()), known);
            }
            if (closed.containsAll(Value.dataIn(construct.operands()))) {
                closed.add(variable);
            }
            if (closed.contains(variable) && mayNotFit(variable, construct)) {
                stored.add(variable);
            }
            more = known.built(variable, construct);
        } else if (operation instanceof Operation.Call call && routines.containsKey(call.callee())) {
            Routine callee = routines.get(call.callee());
            Continuation rest = new Continuation(then.weight + weight(let.rest()), resume);
            if (sites.inlines(let, () -> isWorthInlining(callee, call, known, rest))) {
                CallSites inner = sites.within(let, () -> sitesOf(callee));
                return bind(
                        callee.parameters(),
                        call.operands(),
                        Renaming.NONE,
                        bound -> rewrite(bodyAt(call, callee), inner, bound, known, rest));
            }
        }
        return new Body.Let(
                variable, operation, rewrite(let.rest(), sites, names.with(let.variable(), variable), more, then));
    }

    /** The calls of an unfinished routine are known by their nodes, so those stay as they are. */
    private Body bodyAt(Operation.Call call, Routine callee) {
        return callee.origin().position().isInLibrary() && finished.contains(callee.name())
                ? new Relocation(call.position()).apply(callee.body())
                : callee.body();
    }

    private boolean mayNotFit(Variable variable, Operation.Construct construct) {
        List<Slot.Field> fields =
                layouts.of(variable).variant(construct.constructor()).fields();
        return IntStream.range(0, fields.size())
                .anyMatch(i -> fields.get(i).needsTest()
                        && !construct
                                .constructor()
                                .width(i)
                                .range()
                                .isWithin(fields.get(i).width().range())
                        && !read.fits(construct.operands().get(i), fields.get(i).width()));
    }

    private CallSites sitesOf(Routine callee) {
        return finished.contains(callee.name())
                ? CallSites.settled(callee.meaning().inlining())
                : CallSites.in(callee.body());
    }

    private boolean isWorthInlining(Routine callee, Operation.Call call, Known known, Continuation rest) {
        if (callee.result() instanceof Form.Laid && MeantCopies.isCopy(callee.origin())) {
            return false;
        }
        boolean part = callee.origin().kind() == Origin.Kind.PART;
        List<Body> nodes = (part ? taken(callee, call, known) : callee.body()).nodes(SMALL + 1);
        if (nodes.size() > SMALL || !part && recursion.isRecursive(callee.name()) || size(nodes) > SMALL_OPERANDS) {
            return false;
        }
        long exits = nodes.stream().filter(Body.Return.class::isInstance).count();
        // Branches pay only if data comes of them, which may save a block or a copy. The rest is the C compiler's job.
        boolean yieldsData = callee.result().type() instanceof Type.Data;
        return exits <= 1 || (part || yieldsData || known.decides(call)) && (exits - 1) * rest.weight <= REPEATED;
    }

    /** What is left of a callee that starts by matching an argument whose constructor is known. */
    private static Body taken(Routine callee, Operation.Call call, Known known) {
        if (callee.body() instanceof Body.Match match
                && call.operands()
                                .get(callee.parameters().indexOf(match.subject().variable()))
                        instanceof Value.Use argument
                && known.constructors.containsKey(argument.variable())) {
            int index =
                    known.constructors.get(argument.variable()).constructor().index();
            return match.arms().stream()
                    .filter(arm -> arm.constructor().index() == index)
                    .map(Body.Arm::body)
                    .findFirst()
                    .or(match::otherwise)
                    .orElseThrow();
        }
        return callee.body();
    }

    static int size(List<Body> nodes) {
        return nodes.stream()
                .flatMap(node -> node.operands().stream())
                .mapToInt(Inline::size)
                .sum();
    }

    private static int size(Value value) {
        return 1 + value.parts().stream().mapToInt(Inline::size).sum();
    }

    private static int weight(Body body) {
        List<Body> nodes = body.nodes(REPEATED + 1);
        long calls = nodes.stream()
                .filter(node -> node instanceof Body.Let let && let.operation() instanceof Operation.Call)
                .count();
        return nodes.size() + (int) calls * CALL_WEIGHT + size(nodes) / 4;
    }

    /** Lets the variables stand for the values, computing each that is more than an atom once. */
    private static Body bind(
            List<Variable> variables, List<Value> values, Renaming names, Function<Renaming, Body> rest) {
        Renaming bound = names;
        Map<Integer, Variable> computed = new HashMap<>();
        for (int i = 0; i < variables.size(); i++) {
            Value value = Constants.folded(values.get(i));
            if (value.isAtom()) {
                bound = bound.with(variables.get(i), value);
            } else {
                computed.put(i, variables.get(i).fresh());
                bound = bound.with(variables.get(i), computed.get(i));
            }
        }
        Body body = rest.apply(bound);
        for (int i = variables.size() - 1; i >= 0; i--) {
            if (computed.containsKey(i)) {
                body = new Body.Let(computed.get(i), new Operation.Compute(values.get(i)), body);
            }
        }
        return body;
    }

    private Body match(Body.Match match, CallSites sites, Renaming names, Known known, Continuation then) {
        Value.Use subject = names.apply(match.subject());
        Operation.Construct construct = known.constructors.get(subject.variable());
        if (construct != null) {
            for (Body.Arm arm : match.arms()) {
                if (arm.constructor().index() == construct.constructor().index()) {
                    return bind(
                            arm.fields(),
                            construct.operands(),
                            names,
                            bound -> rewrite(arm.body(), sites, bound, known, then));
                }
            }
            return rewrite(match.otherwise().orElseThrow(), sites, names, known, then);
        }
        List<Body.Arm> arms = new ArrayList<>();
        for (Body.Arm arm : match.arms()) {
            List<Variable> fields = arm.fields().stream().map(Variable::fresh).toList();
            List<Value> values = Value.uses(fields, subject.position());
            List<Slot.Field> slots =
                    layouts.of(subject.variable()).variant(arm.constructor()).fields();
            for (int i = 0; i < slots.size(); i++) {
                read = read.with(values.get(i), slots.get(i).width());
            }
            Known inside = known.matched(
                    subject.variable(), new Operation.Construct(arm.constructor(), values, subject.position()));
            arms.add(new Body.Arm(
                    arm.constructor(),
                    fields,
                    rewrite(arm.body(), sites, names.with(arm.fields(), fields), inside, then)));
        }
        return new Body.Match(
                subject, arms, match.otherwise().map(otherwise -> rewrite(otherwise, sites, names, known, then)));
    }
}
