package org.pika.lang.middle.specialise;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.lang.core.Export;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Form;
import org.pika.lang.core.Function;
import org.pika.lang.core.GenericType;
import org.pika.lang.core.Pattern;
import org.pika.lang.core.Position;
import org.pika.lang.core.Program;
import org.pika.lang.core.Type;
import org.pika.lang.errors.CompileException;
import org.pika.lang.errors.TranslationProblem;
import org.pika.lang.middle.flat.EntryPoint;
import org.pika.lang.middle.flat.Foreign;
import org.pika.lang.middle.flat.Origin;
import org.pika.lang.source.SourceLimits;

/**
 * Makes an instance of each function for each shape of its function arguments. What a closure captures becomes further
 * parameters of the instance, so nothing allocates a closure.
 */
public final class Specialise {
    /** How often a function may call itself with a larger closure before that counts as endless. */
    private static final int MOST_GROWTH = 10;

    /** Bounds the size of all instances' closures together, since a few instances may have huge ones. */
    private static final int MOST_CLOSURE_PARTS = 100 * SourceLimits.SPECIALISATIONS;

    /** Stands for every run-time value in a call, so that only its shape is compared. */
    private static final Expr BLANK = new Expr.BoolValue(false, null);

    private final Program program;
    private final Map<String, FirstOrder.Instance> definitions = new HashMap<>();
    private final Map<Expr, String> lambdas = new IdentityHashMap<>();
    private final Map<String, Foreign> foreign = new LinkedHashMap<>();
    private final Map<List<Object>, String> requested = new HashMap<>();
    private final Deque<Request> pending = new ArrayDeque<>();
    private final Map<String, StaticClosure> calls = new HashMap<>();
    private final Map<Expr, Expr> rewritten = new IdentityHashMap<>();
    private int closureParts;

    /** An instance that is needed, with the arguments of the call that first needed it, and the user's call behind that. */
    record Request(
            String name,
            FirstOrder.Instance definition,
            StaticClosure call,
            Optional<Request> caller,
            Position site,
            int growth) {}

    private Specialise(Program program) {
        this.program = program;
        for (Function function : program.functions().values()) {
            if (function.isForeign()) {
                Form.Arrow forms = new Form.Arrow(function.parameters(), function.result());
                foreign.put(function.name(), new Foreign(function.name(), forms, function.doc(), function.position()));
            }
            Function.Generic generic = function.generic();
            String written =
                    generic.arguments().isEmpty() && !function.position().isInLibrary()
                            ? function.name()
                            : generic.name();
            Origin origin = new Origin(
                    Origin.Kind.FUNCTION,
                    written,
                    function.name(),
                    function.doc(),
                    function.position(),
                    function.generic().positions());
            definitions.put(function.name(), new FirstOrder.Instance(function, origin));
        }
    }

    public static FirstOrder run(Program program) {
        Specialise pass = new Specialise(program);
        List<EntryPoint> entries = program.exports().stream().map(pass::entry).toList();
        List<FirstOrder.Instance> instances = new ArrayList<>();
        while (!pass.pending.isEmpty()) {
            // Depth first, so that a growing closure is found before its many siblings are made.
            instances.add(new Instantiation(pass, pass.pending.pop()).instance());
        }
        return new FirstOrder(
                program, instances, pass.foreign, entries, new Provenance(pass.calls, pass.lambdas, pass.rewritten));
    }

    private EntryPoint entry(Export export) {
        Position position = export.position();
        List<StaticArgument> arguments = new ArrayList<>();
        for (Form form : export.parameters()) {
            StaticArgument value =
                    new StaticArgument.Dynamic(new Expr.Local("argument" + FirstOrder.SERIAL, form.type(), position));
            arguments.add(
                    form instanceof Form.Arrow pointer
                            ? through(pointer, position).applied(List.of(value))
                            : value);
        }
        String function = foreign.containsKey(export.function()) ? forwarder(export) : export.function();
        return new EntryPoint(export, instance(named(function).applied(arguments), Optional.empty(), position));
    }

    /** A function that only calls a foreign one, so that there is something to export. */
    private String forwarder(Export export) {
        Function callee = program.functions().get(export.function());
        Type type = callee.parameters().isEmpty()
                ? callee.result().type()
                : new Form.Arrow(callee.parameters(), callee.result()).type();
        Expr body = new Expr.Global(callee.name(), type, export.position());
        return lift(body, List.of(), definitions.get(callee.name()).origin());
    }

    /** The call through a pointer, which is its first argument. */
    private StaticClosure through(Form.Arrow pointer, Position position) {
        List<Form> parameters = new ArrayList<>(List.of(pointer));
        parameters.addAll(pointer.parameters());
        String name = Foreign.pointerName(pointer);
        foreign.putIfAbsent(name, new Foreign(name, new Form.Arrow(parameters, pointer.result()), "", position));
        return StaticClosure.of(
                new StaticClosure.Named(name),
                parameters.stream().map(Form::type).toList(),
                pointer.result().type());
    }

    /** Notes what an expression has become, and gives that. */
    Expr noted(Expr source, Expr firstOrder) {
        rewritten.put(source, firstOrder);
        return firstOrder;
    }

    StaticClosure named(String name) {
        Function function = definitions.get(name).function();
        return StaticClosure.of(
                new StaticClosure.Named(name),
                function.parameters().stream().map(Form::type).toList(),
                function.result().type());
    }

    /** The form of the pointer that a closure calls through, if it is such a call. */
    Optional<Form> pointerForm(StaticClosure closure) {
        return closure.code() instanceof StaticClosure.Named named
                ? Optional.ofNullable(foreign.get(named.name()))
                        .filter(Foreign::isIndirect)
                        .map(call -> call.forms().parameters().get(0))
                : Optional.empty();
    }

    /** Makes a top-level function of an expression: its parameters are what it captures, then those of its type. */
    String lift(Expr expr, List<Expr.Local> captured, Origin enclosing) {
        return lambdas.computeIfAbsent(expr, key -> {
            List<Form> parameters = new ArrayList<>();
            List<Pattern> patterns = new ArrayList<>();
            for (Expr.Local local : captured) {
                parameters.add(new Form.Plain(local.type()));
                patterns.add(new Pattern.Bind(local.name()));
            }
            Type result = expr.type();
            if (result instanceof Type.Arrow arrow) {
                arrow.parameters().forEach(type -> parameters.add(new Form.Plain(type)));
                result = arrow.result();
            }
            Position position = expr.position();
            String name = enclosing.function() + "/lambda" + lambdas.size();
            String word = "lambda";
            Expr body = expr;
            if (expr instanceof Expr.Lambda lambda) {
                lambda.parameters().forEach(parameter -> patterns.add(new Pattern.Bind(parameter)));
                Type whole = new Form.Arrow(parameters, new Form.Plain(result)).type();
                body = knowingItself(lambda, new Expr.Global(name, whole, position), captured);
                word = lambda.name().orElse(word);
            }
            List<Function.Equation> equations = List.of(Function.Equation.unguarded(patterns, body, position));
            Function function = new Function(name, parameters, new Form.Plain(result), equations, "", position);
            Origin origin = new Origin(
                    Origin.Kind.CLOSURE, enclosing.function(), enclosing.function() + "_" + word, "", position);
            definitions.put(name, new FirstOrder.Instance(function, origin));
            return name;
        });
    }

    /** The body of a local function, in which its name is the lifted function with what it captures. */
    private static Expr knowingItself(Expr.Lambda lambda, Expr.Global lifted, List<Expr.Local> captured) {
        Position position = lambda.position();
        Expr self =
                captured.isEmpty() ? lifted : new Expr.Apply(lifted, List.copyOf(captured), lambda.type(), position);
        return lambda.name()
                .filter(name -> !lambda.parameters().contains(name))
                .<Expr>map(name ->
                        new Expr.Let(name, self, lambda.body(), lambda.body().type(), position))
                .orElse(lambda.body());
    }

    /** The name of the instance that a call with all its arguments runs. */
    String instance(StaticClosure call, Optional<Request> caller, Position position) {
        String function = ((StaticClosure.Named) call.code()).name();
        if (foreign.containsKey(function)) {
            return function;
        }
        List<Object> key = List.of(function, call.mapLeaves(leaf -> BLANK).given());
        if (!requested.containsKey(key)) {
            FirstOrder.Instance definition = definitions.get(function);
            boolean firstOrder = call.given().stream().noneMatch(StaticClosure.class::isInstance);
            Position site = position.isInLibrary() ? caller.orElseThrow().site : position;
            int growth = firstOrder ? 0 : growth(call, caller);
            if (growth > MOST_GROWTH) {
                throw new CompileException(new TranslationProblem.GrowingClosure(
                        site, definition.origin().function()));
            }
            closureParts += call.size();
            if (requested.size() == SourceLimits.SPECIALISATIONS || closureParts > MOST_CLOSURE_PARTS) {
                throw new CompileException(
                        new TranslationProblem.TooManySpecialisations(site, SourceLimits.SPECIALISATIONS));
            }
            String name = firstOrder ? function : function + "/" + requested.size();
            requested.put(key, name);
            calls.put(name, call);
            pending.push(new Request(
                    name, firstOrder ? definition : specialised(definition, call), call, caller, site, growth));
        }
        return requested.get(key);
    }

    private static int growth(StaticClosure call, Optional<Request> caller) {
        for (Optional<Request> outer = caller; outer.isPresent(); outer = outer.get().caller) {
            Request earlier = outer.get();
            if (earlier.call.code().equals(call.code()) && earlier.call.size() < call.size()) {
                return earlier.growth + 1;
            }
        }
        return 0;
    }

    /** Names an instance after its function arguments: {@code map_add1}. */
    private FirstOrder.Instance specialised(FirstOrder.Instance definition, StaticClosure call) {
        Origin origin = definition.origin();
        StringBuilder stem = new StringBuilder(origin.stem());
        for (StaticArgument argument : call.given()) {
            if (argument instanceof StaticClosure closure) {
                stem.append('_').append(word(closure));
            }
        }
        return new FirstOrder.Instance(
                definition.function(),
                new Origin(
                        Origin.Kind.CLOSURE,
                        origin.function(),
                        stem.toString(),
                        origin.doc(),
                        origin.position(),
                        written(origin.written(), call)));
    }

    /** A function argument gives way to what it captures, and that is written like nothing else. */
    private static List<GenericType> written(List<GenericType> positions, StaticClosure call) {
        List<GenericType> flattened = new ArrayList<>();
        for (int i = 0; i < positions.size(); i++) {
            if (i < call.given().size() && call.given().get(i) instanceof StaticClosure closure) {
                closure.leaves()
                        .forEach(leaf -> flattened.add(new GenericType.Variable(Integer.toString(flattened.size()))));
            } else {
                flattened.add(positions.get(i));
            }
        }
        return flattened;
    }

    private String word(StaticClosure closure) {
        if (closure.code() instanceof StaticClosure.Named named) {
            FirstOrder.Instance argument = definitions.get(named.name());
            if (argument == null) {
                return "pointer";
            }
            // Its types follow from those of the function that takes it.
            return argument.function().generic().arguments().isEmpty()
                    ? argument.origin().stem()
                    : argument.origin().function();
        }
        return ((StaticClosure.Builds) closure.code()).constructor().name();
    }
}
