package org.pika.lang.errors;

import static org.pika.lang.errors.Wording.count;
import static org.pika.lang.errors.Wording.list;
import static org.pika.lang.errors.Wording.place;
import static org.pika.lang.errors.Wording.quote;

import java.util.List;
import org.pika.lang.core.Position;
import org.pika.synth.representation.Extent;
import org.pika.synth.representation.Variant;

/** A layout from which a value could not be stored, or read back. */
public sealed interface LayoutProblem extends Problem {
    /** Constructors without an equation. The fix adds one for each. */
    record MissingConstructor(Position position, String layout, List<String> constructors, Fix fix)
            implements LayoutProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(quote(layout) + " has no equation for " + list(constructors, "and"))
                    .withAdvice("a layout has one for each constructor, such as `"
                            + fix.text().strip().lines().findFirst().orElse("") + "`")
                    .withFix(fix);
        }
    }

    /** A word after {@code layout} that is no kind of layout. */
    record UnknownLayoutKind(Position position, String written) implements LayoutProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("expected `[`, `shared` or `packed`, but found " + quote(written))
                    .withAdvice(
                            "write `layout[x]` and an equation for each constructor, `layout shared` for counted blocks,"
                                    + " or `layout packed` for the fewest bytes")
                    .withFix(Fix.replace(position, written.startsWith("p") ? "packed" : "shared"));
        }
    }

    /** An equation of a layout whose cells the compiler chooses. */
    record EquationOfSharedLayout(Position position, String layout, String kind) implements LayoutProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(quote(layout) + " is " + quote(kind)
                            + ", so the compiler chooses its cells and it has no equations")
                    .withAdvice("remove its equations, or declare it with `layout[x]`");
        }
    }

    /** Two equations for one constructor. */
    record DuplicateConstructor(Position position, String layout, String constructor, Position first)
            implements LayoutProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(quote(layout) + " already has an equation for " + quote(constructor) + ", "
                    + place(first, position));
        }
    }

    /** The left side of a layout equation is not a constructor of the layout's type with a name for each field. */
    record InvalidLayoutPattern(Position position, String expected, String found) implements LayoutProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("expected " + expected + ", but found " + quote(found))
                    .withAdvice("a layout equation takes one constructor apart, as in `Sll (Cons head tail) := ...`");
        }
    }

    /** A field that no cell holds. */
    record FieldNotStored(Position position, String field, String constructor, String cell) implements LayoutProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("the field " + quote(field) + " of " + quote(constructor) + " is not stored in any cell")
                    .withAdvice("add `" + cell + " :-> " + field + "`");
        }
    }

    /** A field that two cells hold. */
    record FieldStoredTwice(Position position, String field, String first, String second) implements LayoutProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("the field " + quote(field) + " is stored twice, at " + quote(first) + " and " + quote(second))
                    .withAdvice("every field is stored exactly once");
        }
    }

    /** A cell that holds two things. */
    record CellOverlap(Position position, int offset, String first, String second, String free)
            implements LayoutProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("cell " + offset + " holds both " + quote(first) + " and " + quote(second))
                    .withAdvice("move one of them, say to `" + free + "`");
        }
    }

    /** A cell past the limit. */
    record CellTooFar(Position position, String unit, String offset, long limit) implements LayoutProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(unit + " " + quote(offset) + " is beyond the limit of " + limit)
                    .withAdvice("`+` counts cells of " + Extent.CELL_BYTES + " bytes, and `@` counts bytes");
        }
    }

    /** A cell or an enumeration's word that is not given through the root. */
    record NotTheRoot(Position position, String name, String root) implements LayoutProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("expected the layout's root " + quote(root) + ", but found " + quote(name))
                    .withAdvice("a constructor lies in one block, whose cells count from the root")
                    .withFix(Fix.replace(position, root));
        }
    }

    /** A field of a data type without a layout. */
    record FieldWithoutLayout(Position position, String field, String type, String example) implements LayoutProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("the field " + quote(field) + " has type " + quote(type) + ", but no layout")
                    .withAdvice("add `" + example + "`");
        }
    }

    /** A type within a field's that has several layouts, of which the equation names none. */
    record OpenLayoutArgument(Position position, String field, String type, List<String> choices)
            implements LayoutProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("nothing chooses the layout of the " + quote(type) + " in " + quote(field) + ": it could be "
                            + list(choices, "or"))
                    .withAdvice("write the arguments of its layout before " + quote(field)
                            + ", as in `Sll (Roses a) children`; a tuple's layout can have a `type` name");
        }
    }

    /** A layout that is declared for what cannot have one, for the given {@code reason}. */
    record InvalidLayoutType(Position position, String layout, String type, String reason, String advice)
            implements LayoutProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(quote(layout) + " cannot be a layout of " + quote(type) + ": " + reason)
                    .withAdvice(advice);
        }
    }

    /** A layout on something that cannot have it, for the given {@code reason}. */
    record InvalidFieldLayout(Position position, String layout, String field, String reason) implements LayoutProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(quote(field) + " cannot have the layout " + quote(layout) + ": " + reason);
        }
    }

    /** Too many or too few arguments for a layout's further parameters. */
    record LayoutArguments(Position position, String layout, List<String> parameters, int given, String example)
            implements LayoutProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(quote(layout) + " takes " + count(parameters.size(), "further parameter")
                            + (parameters.isEmpty() ? "" : " (" + list(parameters, "and") + ")") + ", but is given "
                            + (given == 0 ? "none" : given))
                    .withAdvice("write, for example, " + quote(example));
        }
    }

    /** A field as the argument of a layout. */
    record FieldAsArgument(Position position, String field, List<String> parameters) implements LayoutProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("the field " + quote(field) + " cannot be passed to a layout")
                    .withAdvice("pass " + list(parameters, "or"));
        }
    }

    /** {@code emp} or {@code x == n} for a constructor with fields, or beside other parts. */
    record WordWithContent(Position position, String form, String constructor, List<String> fields)
            implements LayoutProblem {
        @Override
        public Diagnostic diagnostic() {
            return fields.isEmpty()
                    ? error(quote(form) + " is the whole value of " + quote(constructor) + ", and must stand alone")
                    : error(quote(form) + " has no memory for " + list(fields, "and") + " of " + quote(constructor))
                            .withAdvice("store each field in a cell, as in `x :-> " + fields.get(0) + "`");
        }
    }

    /** A constructor's word that could be the address of another's block. */
    record ConstantLikeAddress(Position position, String constructor, long word, String block)
            implements LayoutProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(quote(constructor) + " is the word " + word + ", which could be the address of a "
                            + quote(block))
                    .withAdvice("beside blocks, a constant is from 0 to " + Variant.Immediate.BESIDE_BLOCKS.high());
        }
    }

    /** Two constructors that look alike in memory. */
    record AmbiguousConstructors(Position position, String first, String second, String reason, String advice)
            implements LayoutProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(quote(first) + " and " + quote(second) + " cannot be told apart: " + reason)
                    .withAdvice(advice);
        }
    }
}
