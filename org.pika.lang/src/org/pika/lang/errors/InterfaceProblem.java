package org.pika.lang.errors;

import static org.pika.lang.errors.Wording.list;
import static org.pika.lang.errors.Wording.place;
import static org.pika.lang.errors.Wording.quote;

import java.util.List;
import java.util.Optional;
import org.pika.lang.core.Position;

/** An export, or a function supplied in C, that C could not take. */
public sealed interface InterfaceProblem extends Problem {
    /** A bare {@code %generate} with several layouts to choose from. {@code example} lists the first of each. */
    record AmbiguousExport(Position position, String function, String type, List<String> choices, String example)
            implements InterfaceProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("the " + quote(type) + " of " + quote(function) + " could be " + list(choices, "or"))
                    .withAdvice("choose, as in `%generate " + function + " " + example + "`")
                    .withFix(Fix.insert("Export at " + example, position.offset() + position.length(), " " + example));
        }
    }

    /** An export's function parameter over more than scalars. */
    record InvalidCallback(Position position, String function, String type) implements InterfaceProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(quote(function) + " cannot be exported with a parameter of type " + quote(type))
                    .withAdvice("a C function pointer takes and gives only `Int`, `Bool` and `Float`; "
                            + "export a function that passes this argument itself");
        }
    }

    /** Two things with one C name. {@code other} is the first of them, such as "the export". */
    record DuplicateCName(Position position, String name, String other, Position first) implements InterfaceProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("the C name " + quote(name) + " is taken by " + other + " " + place(first, position))
                    .withAdvice("rename one; an export is named with `%generate name := function`");
        }
    }

    /** An export whose name had to change. */
    record RenamedExport(Position position, String name, String cName, Fix naming) implements InterfaceProblem {
        @Override
        public Diagnostic diagnostic() {
            return warning("C or C++ cannot take the name " + quote(name) + ", so this is exported as " + quote(cName))
                    .withAdvice("choose a name with `%generate name := function`")
                    .withFix(naming);
        }
    }

    /** An export, or without {@code naming} a function supplied in C, that has a name of the system's C library. */
    record HidesSystemName(Position position, String name, Optional<Fix> naming) implements InterfaceProblem {
        @Override
        public Diagnostic diagnostic() {
            Diagnostic warning = warning("the C library has its own " + quote(name)
                    + ", which this would replace in any program that links it");
            return naming.map(fix -> warning.withAdvice("choose a name with `%generate name := function`")
                            .withFix(fix))
                    .orElse(warning.withAdvice("rename it; to call the C library, write a small wrapper in C"));
        }
    }

    /** A source whose header has the name of one of the system's. */
    record HidesSystemHeader(Position position, String header) implements InterfaceProblem {
        @Override
        public Diagnostic diagnostic() {
            return warning("the generated " + quote(header) + " hides the system's `<" + header
                            + ">` wherever its folder is on the include path")
                    .withAdvice("rename this file, or name the folder with `-iquote` and not with `-I`");
        }
    }

    /** A function under {@code instantiate} that nothing declares. */
    record UndeclaredFunction(Position position, String name, String signature, Optional<String> near)
            implements InterfaceProblem {
        @Override
        public Diagnostic diagnostic() {
            Diagnostic warning = warning(quote(name) + " is not declared, so it is taken to be supplied in C");
            String declare = "declare it with `" + signature + "`";
            return near.map(other -> warning.withAdvice("did you mean " + quote(other) + "? Otherwise " + declare)
                            .withFix(Fix.replace(position, other)))
                    .orElse(warning.withAdvice(declare));
        }
    }

    /** A function without equations that C could not define, for the given {@code reason}. */
    record InvalidForeignFunction(Position position, String name, String reason, String advice)
            implements InterfaceProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(quote(name) + " has no equations, so it is supplied in C, but " + reason)
                    .withAdvice(advice);
        }
    }

    /** A function supplied in C that is called in two ways. */
    record ForeignConflict(Position position, String name, String here, String there, Position first)
            implements InterfaceProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(quote(name) + " is supplied in C as " + quote(there) + " " + place(first, position)
                            + ", but here it is " + quote(here))
                    .withAdvice("a C function has one prototype; use the same layouts, modes and `Ptr`s throughout");
        }
    }
}
