package org.pika.lang.errors;

import static org.pika.lang.errors.Wording.list;
import static org.pika.lang.errors.Wording.quote;

import java.util.List;
import org.pika.lang.core.LayoutTerm;
import org.pika.lang.core.Position;

/** What shows only once functions are specialised and layouts chosen. */
public sealed interface TranslationProblem extends Problem {
    /** Nothing decides among several layouts. */
    record AmbiguousLayout(Position position, String type, List<String> choices) implements TranslationProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("nothing chooses the layout of this " + quote(type) + ": it could be " + list(choices, "or"))
                    .withAdvice("choose one, as in `lower " + LayoutTerm.grouped(choices.get(0))
                            + " (...)`, or use `instantiate`");
        }
    }

    /** Specialisation would never end. */
    record GrowingClosure(Position position, String function) implements TranslationProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(quote(function) + " builds an ever larger closure as it recurses")
                    .withAdvice("functions are specialised at compile time and no closure is allocated; "
                            + "pass what changes as an `Int` or as data");
        }
    }

    /** The program needs more function instances than the limit. */
    record TooManySpecialisations(Position position, int limit) implements TranslationProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("this needs more than " + limit + " specialised functions or types, which is the limit")
                    .withAdvice("use fewer combinations of types, function arguments and layouts, or split the file");
        }
    }

    /** The synthesiser refused what the translation gave it. */
    record SynthesisFailed(Position position, String procedure, String reason) implements TranslationProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("could not synthesise " + quote(procedure) + ": " + reason)
                    .withAdvice("every well-typed program should compile, so this is a bug in Pika; please report it");
        }
    }
}
