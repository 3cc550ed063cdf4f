package org.pika.lang.errors;

import static org.pika.lang.errors.Wording.count;
import static org.pika.lang.errors.Wording.quote;

import org.pika.lang.core.Position;

/** An expression or a pattern of the wrong type or shape. Types are given as they are written. */
public sealed interface TypeProblem extends Problem {
    /** A value's type is not the one that its {@code role}, such as "as a guard", needs. */
    record TypeMismatch(Position position, String expected, String role, String found, String advice)
            implements TypeProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("expected " + quote(expected) + " " + role + ", but found " + quote(found))
                    .withAdvice(advice);
        }
    }

    /** More arguments than the function takes, which may be none. */
    record TooManyArguments(Position position, String function, String type, int takes, int given)
            implements TypeProblem {
        @Override
        public Diagnostic diagnostic() {
            if (takes == 0) {
                return error(quote(function) + " has type " + quote(type) + " and is not a function, but is given "
                                + count(given, "argument"))
                        .withAdvice("is an operator or a `;` missing?");
            }
            return error(quote(function) + " takes " + count(takes, "argument") + ", but is given " + given)
                    .withAdvice("its type is " + quote(type) + "; an argument that is itself a call needs parentheses");
        }
    }

    /** More patterns than the signature has parameters. */
    record TooManyPatterns(Position position, String function, int takes, int given) implements TypeProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("the signature gives " + quote(function) + " " + count(takes, "parameter")
                            + ", but this equation has " + count(given, "pattern"))
                    .withAdvice("a constructor with its fields needs parentheses, as in `(Cons h t)`");
        }
    }

    /** Equations of one function with different numbers of patterns. */
    record UnevenEquations(Position position, String function, int usual, int given) implements TypeProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("this equation of " + quote(function) + " has " + count(given, "pattern")
                            + ", but another has " + usual)
                    .withAdvice("all equations of a function name the same parameters; write `_` for an unused one");
        }
    }

    /** A pattern with too many or too few fields. */
    record ConstructorArity(Position position, String constructor, int fields, int given) implements TypeProblem {
        @Override
        public Diagnostic diagnostic() {
            String shape = fields == 0 ? constructor : "(" + constructor + " _".repeat(fields) + ")";
            return error(quote(constructor) + " has " + count(fields, "field") + ", but this pattern gives it "
                            + (given == 0 ? "none" : given))
                    .withAdvice("it takes a pattern for each field, as in " + quote(shape));
        }
    }

    /** {@code ==} or {@code %test} on functions. */
    record NotComparable(Position position, String operator, String type) implements TypeProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(quote(operator) + " cannot compare values of type " + quote(type))
                    .withAdvice("this is a function; is an argument missing?");
        }
    }

    /** A type that would contain itself, or has grown past all use. */
    record UnboundedType(Position position) implements TypeProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("the type of this expression would be infinite, or too large to check")
                    .withAdvice(
                            "is a function applied to itself, or a value made a part of its own type, as in `Cons x x`?");
        }
    }

    /** {@code addr} of a function. */
    record InvalidAddress(Position position, String type) implements TypeProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("`addr` takes no function, but this is " + quote(type))
                    .withAdvice("is an argument missing? A function is passed without `addr`");
        }
    }

    /** List brackets, where {@code Cons} and {@code Nil} do not make a list. */
    record NoListConstructors(Position position) implements TypeProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("brackets stand for `Cons` and `Nil`, but no list with these constructors is in scope")
                    .withAdvice("write `import \"std/list\";`, or declare `data List a := Nil | Cons a (List a);`");
        }
    }
}
