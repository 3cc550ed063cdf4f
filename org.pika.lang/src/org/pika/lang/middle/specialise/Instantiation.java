package org.pika.lang.middle.specialise;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Form;
import org.pika.lang.core.Function;
import org.pika.lang.core.Pattern;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;

/** Rewrites one function for one shape of its function arguments. */
final class Instantiation {
    private final Specialise pass;
    private final Specialise.Request request;
    private int serial;

    /** What each local of the source stands for. */
    private static final class Scope {
        private PMap<String, StaticArgument> names;

        Scope(PMap<String, StaticArgument> names) {
            this.names = names;
        }

        Scope inner() {
            return new Scope(names);
        }

        void bind(String name, StaticArgument argument) {
            names = names.plus(name, argument);
        }
    }

    /** A value that is computed before the expression under way. */
    private record Binding(Expr.Local local, Expr value) {}

    Instantiation(Specialise pass, Specialise.Request request) {
        this.pass = pass;
        this.request = request;
    }

    FirstOrder.Instance instance() {
        Function source = request.definition().function();
        List<Form> parameters = new ArrayList<>();
        for (int i = 0; i < source.parameters().size(); i++) {
            addForms(request.call().given().get(i), source.parameters().get(i), parameters);
        }
        List<Function.Equation> equations =
                source.equations().stream().map(this::equation).toList();
        return new FirstOrder.Instance(
                new Function(request.name(), parameters, source.result(), equations, source.doc(), source.position()),
                request.definition().origin());
    }

    private void addForms(StaticArgument argument, Form declared, List<Form> forms) {
        if (argument instanceof StaticClosure closure) {
            Optional<Form> pointer = pass.pointerForm(closure);
            for (int i = 0; i < closure.given().size(); i++) {
                Form plain = new Form.Plain(closure.stated().parameters().get(i).type());
                addForms(closure.given().get(i), i == 0 ? pointer.orElse(plain) : plain, forms);
            }
        } else {
            forms.add(declared instanceof Form.ByAddress ? new Form.Plain(declared.type()) : declared);
        }
    }

    private Function.Equation equation(Function.Equation equation) {
        Scope scope = new Scope(HashTreePMap.empty());
        List<Pattern> patterns = new ArrayList<>();
        List<StaticArgument> unnamed = new ArrayList<>();
        for (int i = 0; i < request.call().given().size(); i++) {
            StaticArgument shape = request.call().given().get(i);
            Optional<Pattern> written = equation.patterns().stream().skip(i).findFirst();
            if (written.isPresent() && shape instanceof StaticArgument.Dynamic dynamic) {
                patterns.add(rename(written.get(), dynamic.expr().type(), scope, equation.position()));
                continue;
            }
            List<String> names = written.stream().flatMap(Pattern::variables).toList();
            StaticArgument received = shape.mapLeaves(leaf -> {
                Expr.Local local =
                        fresh(leafName(leaf, shape, names.stream().findFirst()), leaf.type(), equation.position());
                patterns.add(new Pattern.Bind(local.name()));
                return local;
            });
            names.forEach(bound -> scope.bind(bound, received));
            if (written.isEmpty()) {
                unnamed.add(received);
            }
        }
        return new Function.Equation(patterns, bodies(equation.bodies(), scope, unnamed), equation.position());
    }

    private List<Function.Guarded> bodies(List<Function.Guarded> bodies, Scope scope, List<StaticArgument> arguments) {
        return bodies.stream()
                .map(each -> new Function.Guarded(rewrite(each.guard(), scope), rewrite(each.body(), scope, arguments)))
                .toList();
    }

    /** A captured value keeps its name, and a pointer takes its parameter's. The empty name leaves the choice open. */
    private static String leafName(Expr leaf, StaticArgument shape, Optional<String> parameter) {
        if (leaf.type() instanceof Type.Arrow) {
            return parameter.orElse("callback");
        }
        return shape instanceof StaticClosure && leaf instanceof Expr.Local local
                ? FirstOrder.sourceName(local.name())
                : "";
    }

    private Expr.Local fresh(String name, Type type, Position position) {
        serial++;
        return new Expr.Local(name + FirstOrder.SERIAL + serial, type, position);
    }

    private Pattern rename(Pattern pattern, Type type, Scope scope, Position position) {
        if (pattern instanceof Pattern.Bind bind) {
            Expr.Local local = fresh(bind.name(), type, position);
            scope.bind(bind.name(), new StaticArgument.Dynamic(local));
            return new Pattern.Bind(local.name());
        }
        if (pattern instanceof Pattern.Named named) {
            Expr.Local local = fresh(named.name(), type, position);
            scope.bind(named.name(), new StaticArgument.Dynamic(local));
            return new Pattern.Named(local.name(), rename(named.pattern(), type, scope, position));
        }
        if (pattern instanceof Pattern.Construct construct) {
            List<Pattern> fields = new ArrayList<>();
            for (Pattern field : construct.fields()) {
                fields.add(rename(field, construct.constructor().fields().get(fields.size()), scope, position));
            }
            return new Pattern.Construct(construct.constructor(), fields);
        }
        return pattern;
    }

    private Expr rewrite(Expr expr, Scope scope) {
        return rewrite(expr, scope, List.of());
    }

    /** The first-order form of an expression, applied to all the arguments that its type still takes. */
    private Expr rewrite(Expr expr, Scope scope, List<StaticArgument> arguments) {
        List<Binding> before = new ArrayList<>();
        Expr result = rewrite(expr, scope.inner(), arguments, before);
        for (int i = before.size() - 1; i >= 0; i--) {
            Expr.Local local = before.get(i).local;
            result = new Expr.Let(local.name(), before.get(i).value, result, result.type(), local.position());
        }
        return pass.noted(expr, result);
    }

    private Expr rewrite(Expr expr, Scope scope, List<StaticArgument> arguments, List<Binding> before) {
        Position position = expr.position();
        if (expr instanceof Expr.Apply apply) {
            List<StaticArgument> all = new ArrayList<>();
            apply.arguments().forEach(argument -> all.add(argument(argument, scope, before)));
            all.addAll(arguments);
            return rewrite(apply.function(), scope, all, before);
        } else if (expr instanceof Expr.Let let) {
            scope.bind(let.name(), named(argument(let.value(), scope, before), let.name(), before));
            return rewrite(let.body(), scope, arguments, before);
        } else if (expr instanceof Expr.Lambda lambda) {
            int count = lambda.parameters().size();
            for (int i = 0; i < count; i++) {
                scope.bind(
                        lambda.parameters().get(i),
                        named(arguments.get(i), lambda.parameters().get(i), before));
            }
            return rewrite(lambda.body(), scope, arguments.subList(count, arguments.size()), before);
        } else if (expr instanceof Expr.If test) {
            List<StaticArgument> shared = named(arguments, before);
            Expr yes = rewrite(test.yes(), scope, shared);
            Expr no = rewrite(test.no(), scope, shared);
            return pass.noted(expr, new Expr.If(rewrite(test.condition(), scope), yes, no, yes.type(), position));
        } else if (expr instanceof Expr.Case choice) {
            return pass.noted(expr, choice(choice, scope, named(arguments, before), before));
        } else if (expr instanceof Expr.Unary unary) {
            return new Expr.Unary(unary.operator(), rewrite(unary.operand(), scope), position);
        } else if (expr instanceof Expr.OnArray call) {
            List<Expr> operands = call.operands().stream()
                    .map(operand -> rewrite(operand, scope))
                    .toList();
            return new Expr.OnArray(call.primitive(), operands, call.type(), position);
        } else if (expr instanceof Expr.Trap trap) {
            return new Expr.Trap(
                    trap.cause(), trap.type() instanceof Type.Arrow arrow ? arrow.result() : trap.type(), position);
        } else if (expr instanceof Expr.Binary binary) {
            return pass.noted(
                    expr,
                    new Expr.Binary(
                            binary.operator(),
                            rewrite(binary.left(), scope),
                            rewrite(binary.right(), scope),
                            position));
        } else if (expr.type() instanceof Type.Arrow || expr instanceof Expr.Global || expr instanceof Expr.Construct) {
            return call(closure(expr, scope, before).applied(arguments), position);
        } else if (expr instanceof Expr.Lower lower) {
            Expr value = rewrite(lower.value(), scope);
            return lower.form().statesLayout() || lower.form() instanceof Form.Narrow
                    ? new Expr.Lower(lower.form(), value, position)
                    : value;
        } else if (expr instanceof Expr.Local local) {
            Expr bound = ((StaticArgument.Dynamic) scope.names.get(local.name())).expr();
            return new Expr.Local(((Expr.Local) bound).name(), local.type(), position);
        }
        return expr;
    }

    private Expr choice(Expr.Case choice, Scope scope, List<StaticArgument> arguments, List<Binding> before) {
        Type type = choice.type() instanceof Type.Arrow arrow ? arrow.result() : choice.type();
        if (choice.subject().type() instanceof Type.Arrow) {
            return overFunction(choice, type, scope, arguments, before);
        }
        List<Expr.Arm> arms = new ArrayList<>();
        for (Expr.Arm arm : choice.arms()) {
            Scope inner = scope.inner();
            Pattern pattern = rename(arm.pattern(), choice.subject().type(), inner, choice.position());
            arms.add(new Expr.Arm(pattern, bodies(arm.bodies(), inner, arguments)));
        }
        return new Expr.Case(rewrite(choice.subject(), scope), arms, type, choice.position());
    }

    /** Every pattern matches a function, so only the guards are left to decide. */
    private Expr overFunction(
            Expr.Case choice, Type type, Scope scope, List<StaticArgument> arguments, List<Binding> before) {
        Supplier<StaticClosure> subject = Suppliers.memoize(() -> closure(choice.subject(), scope, before));
        List<Expr.Arm> arms = new ArrayList<>();
        for (Expr.Arm arm : choice.arms()) {
            Scope inner = scope.inner();
            arm.pattern().variables().forEach(name -> inner.bind(name, subject.get()));
            Function.Guarded first = arm.bodies().get(0);
            if (arms.isEmpty() && first.alwaysApplies()) {
                return rewrite(first.body(), inner, arguments, before);
            }
            arms.add(new Expr.Arm(new Pattern.Wildcard(), bodies(arm.bodies(), inner, arguments)));
        }
        return new Expr.Case(new Expr.BoolValue(true, choice.position()), arms, type, choice.position());
    }

    private StaticArgument argument(Expr expr, Scope scope, List<Binding> before) {
        return expr.type() instanceof Type.Arrow
                ? closure(expr, scope, before)
                : new StaticArgument.Dynamic(rewrite(expr, scope));
    }

    private List<StaticArgument> named(List<StaticArgument> arguments, List<Binding> before) {
        return arguments.stream().map(argument -> named(argument, "", before)).toList();
    }

    /** Computes an argument once, so that it can be mentioned often. A closure holds nothing but variables already. */
    private StaticArgument named(StaticArgument argument, String name, List<Binding> before) {
        if (argument instanceof StaticArgument.Dynamic dynamic && !(dynamic.expr() instanceof Expr.Local)) {
            Expr.Local local = fresh(name, dynamic.expr().type(), dynamic.expr().position());
            before.add(new Binding(local, dynamic.expr()));
            return new StaticArgument.Dynamic(local);
        }
        return argument;
    }

    private StaticClosure closure(Expr expr, Scope scope, List<Binding> before) {
        if (expr instanceof Expr.Global global) {
            return pass.named(global.name());
        } else if (expr instanceof Expr.Construct construct) {
            Constructor constructor = construct.constructor();
            return StaticClosure.of(new StaticClosure.Builds(constructor), constructor.fields(), constructor.type());
        } else if (expr instanceof Expr.Local local) {
            return (StaticClosure) scope.names.get(local.name());
        } else if (expr instanceof Expr.Lower lower) {
            StaticClosure closure = closure(lower.value(), scope, before);
            return lower.form() instanceof Form.Arrow forms ? closure.stating(forms) : closure;
        } else if (expr instanceof Expr.Apply apply) {
            List<StaticArgument> arguments = apply.arguments().stream()
                    .map(argument -> argument(argument, scope, before))
                    .toList();
            return closure(apply.function(), scope, before).applied(named(arguments, before));
        } else if (expr instanceof Expr.Let let) {
            Scope inner = scope.inner();
            inner.bind(let.name(), named(argument(let.value(), scope, before), let.name(), before));
            return closure(let.body(), inner, before);
        }
        // A lambda; or an `if` or a `case` over functions, which chooses each time it is called.
        List<Expr.Local> captured = FreeLocals.of(expr);
        return pass.named(pass.lift(expr, captured, request.definition().origin()))
                .applied(captured.stream()
                        .map(local -> scope.names.get(local.name()))
                        .toList());
    }

    private Expr call(StaticClosure call, Position position) {
        Form result = call.stated().result();
        List<Expr> operands = new ArrayList<>();
        List<Form> forms = new ArrayList<>();
        for (int i = 0; i < call.given().size(); i++) {
            StaticArgument argument = call.given().get(i);
            for (Expr leaf : argument.leaves()) {
                operands.add(leaf);
                forms.add(
                        argument instanceof StaticClosure
                                ? new Form.Plain(leaf.type())
                                : call.stated().parameters().get(i));
            }
        }
        Form.Arrow stated = new Form.Arrow(forms, result);
        Expr callee = call.code() instanceof StaticClosure.Builds builds
                ? new Expr.Construct(builds.constructor(), stated.type(), position)
                : new Expr.Global(pass.instance(call, Optional.of(request), position), stated.type(), position);
        return new Expr.Apply(new Expr.Lower(stated, callee, position), operands, result.type(), position);
    }
}
