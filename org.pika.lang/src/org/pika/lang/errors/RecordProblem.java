package org.pika.lang.errors;

import static org.pika.lang.errors.Wording.list;
import static org.pika.lang.errors.Wording.place;
import static org.pika.lang.errors.Wording.quote;

import java.util.List;
import java.util.Optional;
import org.pika.lang.core.Position;

/** A label that does not fit its record. */
public sealed interface RecordProblem extends Problem {
    /** A label that its {@code owner} lacks, or that all records lack. The owner has {@code labels}. */
    record UnknownLabel(
            Position position, Optional<String> owner, String label, Optional<String> near, List<String> labels)
            implements RecordProblem {
        @Override
        public Diagnostic diagnostic() {
            Diagnostic error = error(owner.map(name -> quote(name) + " has no").orElse("no record has the") + " label "
                    + quote(String.valueOf(label)));
            if (near.isPresent()) {
                return error.withAdvice("did you mean " + quote(near.get()) + "?")
                        .withFix(new Fix(
                                "Change to " + quote(near.get()), position.offset(), position.length(), near.get()));
            }
            return error.withAdvice(labels.isEmpty() ? "" : "it has " + list(labels, "and"));
        }
    }

    /** A label on a value whose type has none. */
    record NotARecord(Position position, String label, String type) implements RecordProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("a value of type " + quote(type) + " is no record, so it has no "
                            + quote(String.valueOf(label)))
                    .withAdvice(
                            type.contains("->")
                                    ? "a label binds tighter than a call, so write `(f x)." + label + "`"
                                    : "take data without labels apart with a pattern");
        }
    }

    /** A record that is built without some of its fields. */
    record MissingLabel(Position position, String constructor, List<String> missing) implements RecordProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("this " + quote(constructor) + " has no value for " + list(missing, "and"));
        }
    }

    /** A label that stands twice between one pair of braces. */
    record RepeatedLabel(Position position, String label) implements RecordProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("the label " + quote(String.valueOf(label)) + " stands twice between these braces");
        }
    }

    /** Labels on a value of unknown type, which fit several {@code records}, or none. */
    record AmbiguousLabel(Position position, List<String> labels, List<String> records) implements RecordProblem {
        @Override
        public Diagnostic diagnostic() {
            if (records.isEmpty()) {
                return error("nothing says which record this is, and none has " + list(labels, "and"));
            }
            return error("nothing says which record this is: " + list(records, "and") + " have " + list(labels, "and"))
                    .withAdvice("match its constructor, or make this a function with a signature");
        }
    }

    /** An update of labels that belong to different constructors. */
    record LabelsApart(Position position, String type, List<String> labels) implements RecordProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("no constructor of " + quote(type) + " has all of " + list(labels, "and"));
        }
    }

    /** A label with two types in two constructors of one type. */
    record LabelConflict(Position position, String label, String type, String firstType, Position first)
            implements RecordProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("the label " + quote(label) + " has type " + quote(type) + " here, but " + quote(firstType)
                            + " " + place(first, position))
                    .withAdvice("constructors of one type may share a label only at one type");
        }
    }

    /** A selection or an update that traps on some constructors. */
    record PartialLabel(Position position, List<String> labels, List<String> without) implements RecordProblem {
        @Override
        public Diagnostic diagnostic() {
            return warning("this traps if the value is " + list(without, "or") + ", for want of " + list(labels, "or"))
                    .withAdvice("take the value apart with patterns");
        }
    }
}
