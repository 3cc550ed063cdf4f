package org.pika.lang.errors;

import static org.pika.lang.errors.Wording.quote;

import java.util.List;
import org.pika.lang.core.Position;

/** A file that cannot be read, or files that do not fit together. */
public sealed interface ImportProblem extends Problem {
    /** A source, or an import, that cannot be read. {@code near} is a file beside it with a like name, or empty. */
    record UnreadableSource(Position position, String file, String reason, String near) implements ImportProblem {
        @Override
        public Diagnostic diagnostic() {
            Diagnostic error = error("cannot read `" + file + "`: " + reason);
            return near.isEmpty()
                    ? error
                    : error.withAdvice("did you mean " + quote(near) + "?")
                            .withFix(Fix.replace(position, '"' + near + '"'));
        }
    }

    /** Files that import each other. The first of {@code files} is also the last. */
    record ImportCycle(Position position, List<String> files) implements ImportProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("these imports form a cycle: " + String.join(" -> ", files))
                    .withAdvice("move what the files share into one that they all import");
        }
    }

    /** Two files that come together here use one name. */
    record ImportClash(Position position, String what, Position first, Position second) implements ImportProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(what + " comes from both " + first.fileAndLine() + " and " + second.fileAndLine())
                    .withAdvice("rename one of them");
        }
    }

    /** Stands in an editor for the errors of an imported file. */
    record BrokenImport(Position position, Diagnostic cause) implements ImportProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("this import has an error at " + cause.position().fileAndLine() + ": " + cause.message());
        }
    }
}
