package org.pika.lang.errors;

import static org.pika.lang.errors.Wording.count;
import static org.pika.lang.errors.Wording.list;
import static org.pika.lang.errors.Wording.place;
import static org.pika.lang.errors.Wording.quote;

import java.util.List;
import java.util.Optional;
import org.pika.lang.core.Position;
import org.pika.lang.source.SourceLimits;

/** A mistake with type variables, type arguments or {@code type} names. */
public sealed interface GenericProblem extends Problem {
    /** A type or a layout with too many or too few arguments. */
    record TypeArguments(Position position, String name, List<String> parameters, int given) implements GenericProblem {
        @Override
        public Diagnostic diagnostic() {
            String example = name + " Int".repeat(parameters.size());
            return error(quote(name) + " takes " + count(parameters.size(), "argument") + ", but is given "
                            + (given == 0 ? "none" : given))
                    .withAdvice(
                            parameters.isEmpty()
                                    ? "is an `->` missing, or a pair of parentheses?"
                                    : "write it as in " + quote(example)
                                            + ", in parentheses where it stands beside others");
        }
    }

    /** A type variable that the declaration around it does not have. {@code owner} could have it, if there is one. */
    record UnboundTypeVariable(Position position, String name, Optional<String> owner, String advice)
            implements GenericProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(owner.map(it -> quote(it) + " has no type variable " + quote(name))
                            .orElse("the type variable " + quote(name) + " stands for nothing here"))
                    .withAdvice(advice);
        }
    }

    /** A {@code type} name that leads back to itself, {@code through} others or directly. */
    record CyclicTypeName(Position position, String name, List<String> through) implements GenericProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(quote(name) + " is defined by itself"
                            + (through.isEmpty() ? "" : ", through " + list(through, "and")))
                    .withAdvice("`type` only gives another name; a type that contains itself needs `data`");
        }
    }

    /** A type past the limits, once its variables and {@code type} names are replaced. */
    record TypeTooLarge(Position position) implements GenericProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("written out in full, a type here has more than " + SourceLimits.TYPE_PARTS + " parts or "
                            + SourceLimits.TYPE_DEPTH + " levels, which is the limit")
                    .withAdvice("declare a part of it with `data`");
        }
    }

    /** A function where its {@code user} compares values or stores them, which it does at {@code cause}. */
    record FunctionAsValue(Position position, String user, String type, boolean compared, Position cause)
            implements GenericProblem {
        @Override
        public Diagnostic diagnostic() {
            String where = cause.equals(position) ? "" : "it does so " + place(cause, position) + "; ";
            return error(user + " would " + (compared ? "compare" : "store") + " a function, of type " + quote(type))
                    .withAdvice(where + "a function can only be called or passed on. Is an argument missing?");
        }
    }

    /** A recursion of {@code name} in which {@code user} is given a larger {@code type} for its variable each time. */
    record GrowingType(Position position, String name, String user, String variable, String type)
            implements GenericProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("the types in the recursion of " + quote(name) + " grow without end: here the "
                            + quote(variable) + " of " + user + " is " + quote(type))
                    .withAdvice("each type gets code of its own, so a recursion must keep to a few");
        }
    }

    /** A {@code %generate} that does not say what a function's type variables are. */
    record GenericExport(Position position, String function, List<String> variables, String example)
            implements GenericProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("C needs one type for each position of " + quote(function) + ", but nothing here fixes "
                            + list(variables, "and"))
                    .withAdvice("list types or layouts, as in " + quote("%generate " + function + " " + example));
        }
    }
}
