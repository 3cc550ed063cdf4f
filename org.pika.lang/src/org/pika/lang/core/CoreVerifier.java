package org.pika.lang.core;

import java.util.Collection;
import java.util.List;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;

/** Checks that functions are closed and well typed. A fault is a bug in the pass that made them. */
public final class CoreVerifier {
    private final Function function;
    private final boolean firstOrder;

    private CoreVerifier(Function function, boolean firstOrder) {
        this.function = function;
        this.firstOrder = firstOrder;
    }

    /** Throws {@link IllegalStateException} at the first fault. First-order functions have no lambda and no partial call. */
    public static void verify(Collection<Function> functions, boolean firstOrder) {
        functions.forEach(function -> function.equations().forEach(new CoreVerifier(function, firstOrder)::equation));
    }

    private void require(boolean holds, String fault, Position position) {
        if (!holds) {
            throw new IllegalStateException("in " + function.name() + ", at " + position.fileAndLine() + ", " + fault);
        }
    }

    private void equation(Function.Equation equation) {
        Type.Arrow type = (Type.Arrow) new Form.Arrow(function.parameters(), function.result()).type();
        PMap<String, Type> scope = HashTreePMap.empty();
        for (int i = 0; i < equation.patterns().size(); i++) {
            scope = bind(scope, equation.patterns().get(i), type.parameters().get(i));
        }
        expect(equation.bodies(), after(type, equation.patterns().size()), scope);
    }

    private void expect(List<Function.Guarded> bodies, Type type, PMap<String, Type> scope) {
        for (Function.Guarded body : bodies) {
            expect(body.guard(), Type.Scalar.BOOL, scope);
            expect(body.body(), type, scope);
        }
    }

    /** The type of a function that has been given this many arguments. */
    private static Type after(Type.Arrow type, int given) {
        List<Type> rest = type.parameters().subList(given, type.parameters().size());
        return rest.isEmpty() ? type.result() : new Type.Arrow(rest, type.result());
    }

    private PMap<String, Type> bind(PMap<String, Type> outer, Pattern pattern, Type type) {
        if (pattern instanceof Pattern.Named named) {
            return bind(outer.plus(named.name(), type), named.pattern(), type);
        }
        PMap<String, Type> scope = pattern instanceof Pattern.Bind bind ? outer.plus(bind.name(), type) : outer;
        if (pattern instanceof Pattern.Construct built) {
            List<Type> fields = built.constructor().fields();
            require(
                    built.constructor().type().equals(type)
                            && fields.size() == built.fields().size(),
                    "a pattern does not fit its type",
                    function.position());
            for (int i = 0; i < fields.size(); i++) {
                scope = bind(scope, built.fields().get(i), fields.get(i));
            }
        }
        return scope;
    }

    private void expect(Expr expr, Type type, PMap<String, Type> scope) {
        require(expr.type().equals(type), "an expression has the wrong type", expr.position());
        if (expr instanceof Expr.Local local) {
            require(type.equals(scope.get(local.name())), local.name() + " is not bound at its type", expr.position());
        } else if (expr instanceof Expr.Apply apply && apply.function().type() instanceof Type.Arrow arrow) {
            require(
                    after(arrow, apply.arguments().size()).equals(type) && !(firstOrder && type instanceof Type.Arrow),
                    "a call has the wrong number of arguments",
                    expr.position());
            expect(apply.function(), arrow, scope);
            for (int i = 0; i < apply.arguments().size(); i++) {
                expect(apply.arguments().get(i), arrow.parameters().get(i), scope);
            }
        } else if (expr instanceof Expr.Lambda lambda) {
            require(!firstOrder, "a lambda is left", expr.position());
            PMap<String, Type> inner =
                    lambda.name().map(name -> scope.plus(name, type)).orElse(scope);
            for (int i = 0; i < lambda.parameters().size(); i++) {
                inner = inner.plus(
                        lambda.parameters().get(i), lambda.type().parameters().get(i));
            }
            expect(lambda.body(), after(lambda.type(), lambda.parameters().size()), inner);
        } else if (expr instanceof Expr.Let let) {
            expect(let.value(), let.value().type(), scope);
            expect(let.body(), type, scope.plus(let.name(), let.value().type()));
        } else if (expr instanceof Expr.If test) {
            expect(test.condition(), Type.Scalar.BOOL, scope);
            expect(test.yes(), type, scope);
            expect(test.no(), type, scope);
        } else if (expr instanceof Expr.Case choice) {
            expect(choice.subject(), choice.subject().type(), scope);
            choice.arms()
                    .forEach(arm -> expect(
                            arm.bodies(),
                            type,
                            bind(scope, arm.pattern(), choice.subject().type())));
        } else {
            expr.parts().forEach(part -> expect(part, part.type(), scope));
        }
    }
}
