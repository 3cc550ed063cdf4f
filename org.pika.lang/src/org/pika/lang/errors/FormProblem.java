package org.pika.lang.errors;

import static org.pika.lang.errors.Wording.count;
import static org.pika.lang.errors.Wording.list;
import static org.pika.lang.errors.Wording.quote;

import java.util.List;
import java.util.Optional;
import org.pika.lang.core.Position;

/** A written type or layout that does not fit where it stands. */
public sealed interface FormProblem extends Problem {
    /** A field of function type. */
    record FunctionInData(Position position, String constructor) implements FormProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("a field of " + quote(constructor) + " cannot be a function")
                    .withAdvice("functions are specialised at compile time and never stored; "
                            + "store a constructor that says which function is meant");
        }
    }

    /** A layout or a {@code Ptr} where only a type can stand. */
    record NotAType(Position position, String written, String type) implements FormProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("expected a type, but " + quote(written) + " says how a value is laid out or passed")
                    .withAdvice("write " + quote(type))
                    .withFix(Fix.replace(position, type));
        }
    }

    /** A data type where one of its declared layouts must be chosen. */
    record NotALayout(Position position, String type, List<String> choices) implements FormProblem {
        @Override
        public Diagnostic diagnostic() {
            Diagnostic error = error("expected a layout, but " + quote(type) + " is a data type")
                    .withAdvice("write " + list(choices, "or"));
            for (String choice : choices) {
                error = error.withFix(Fix.replace(position, choice));
            }
            return error;
        }
    }

    /** {@code Ptr} of a function or of a pointer. */
    record InvalidPointer(Position position, String target) implements FormProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("`Ptr` takes `Int`, `Bool`, `Float` or data, not " + quote(target))
                    .withAdvice("write it without this `Ptr`");
        }
    }

    /** A mode that does not exist, or one on a data type. */
    record InvalidMode(Position position, String mode, Optional<String> dataType, Optional<String> near)
            implements FormProblem {
        @Override
        public Diagnostic diagnostic() {
            if (dataType.isPresent()) {
                return error("only a layout takes a mode, and " + quote(dataType.get()) + " is a data type")
                        .withAdvice("state the mode in `%generate` or `instantiate`");
            }
            Diagnostic error = error("expected the mode `readonly` or `mutable`, but found " + quote(mode));
            return near.map(name -> error.withFix(Fix.replace(position, name))).orElse(error);
        }
    }

    /** A mode on what is not passed in a layout of its own, for the given {@code reason}. */
    record MisplacedMode(Position position, String reason) implements FormProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("a mode cannot stand here: " + reason)
                    .withAdvice("a mode follows the layout of a whole parameter, as in `(Sll Int)[mutable]`");
        }
    }

    /** An {@code instantiate} or {@code %generate} that lists too many or too few layouts. */
    record InstanceArity(Position position, String function, String type, int takes, int given) implements FormProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(quote(function) + " has " + count(takes, "parameter") + ", but this lists "
                            + (given == 0 ? "none" : given))
                    .withAdvice("its type is " + quote(type) + "; give a layout, `Int` or `Bool` for each parameter");
        }
    }

    /** A listed layout of another type than the signature has at that {@code place}, such as "parameter 1". */
    record InstanceMismatch(
            Position position, String function, String place, String expected, String written, String found)
            implements FormProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(place + " of " + quote(function) + " is " + quote(expected) + ", but "
                    + (written.equals(found)
                            ? "this is " + quote(found)
                            : quote(written) + " stands for " + quote(found)));
        }
    }

    /** A listed layout or mode other than the one that the signature names. */
    record FixedBySignature(Position position, String function, String fixed, String written) implements FormProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("the signature of " + quote(function) + " fixes " + quote(fixed) + " here, not "
                            + quote(written))
                    .withAdvice("to allow any layout, name the data type in the signature")
                    .withFix(Fix.replace(position, fixed));
        }
    }
}
