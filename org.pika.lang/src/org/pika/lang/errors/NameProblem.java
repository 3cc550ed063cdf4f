package org.pika.lang.errors;

import static org.pika.lang.errors.Wording.place;
import static org.pika.lang.errors.Wording.quote;

import java.util.List;
import java.util.Optional;
import org.pika.lang.core.Position;

/** A name that means nothing, or two things. */
public sealed interface NameProblem extends Problem {
    /** Nothing of this kind and name is in scope. A {@code hint}, unless empty, says more than a near name could. */
    record UnknownName(Position position, String kind, String name, Optional<String> near, String hint)
            implements NameProblem {
        @Override
        public Diagnostic diagnostic() {
            String unknown = "unknown " + kind + " " + quote(name);
            if (near.isEmpty() || !hint.isEmpty()) {
                return error(unknown).withAdvice(hint);
            }
            return error(unknown + "; did you mean " + quote(near.get()) + "?")
                    .withFix(Fix.replace(position, near.get()));
        }
    }

    /** A use of a name that several imports give. */
    record AmbiguousName(Position position, String name, List<String> imports) implements NameProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(quote(name) + " could come from " + Wording.list(imports, "or"))
                    .withAdvice("qualify one of them, as in `import \"" + imports.get(0) + "\" as M;`, and write `M."
                            + name.substring(name.indexOf('.') + 1) + "` for its own");
        }
    }

    /** A second declaration of a name, or one of a name that is imported. */
    record DuplicateName(Position position, String name, Position first) implements NameProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(quote(name) + " is already declared " + place(first, position))
                    .withAdvice("rename or remove one of them");
        }
    }

    /** A new name with a qualifier. */
    record QualifiedDeclaration(Position position, String name) implements NameProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("a new name cannot have a qualifier, as " + quote(name) + " has")
                    .withAdvice("write " + quote(name.substring(name.lastIndexOf('.') + 1))
                            + "; an importer can qualify it with `as`");
        }
    }

    /** One variable twice in the patterns of an equation or arm, or among a lambda's or a layout's parameters. */
    record DuplicateVariable(Position position, String name) implements NameProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("the variable " + quote(name) + " is bound twice").withAdvice("give each its own name");
        }
    }

    /** Equations of a function that has no signature. {@code signature} is the one that they suggest. */
    record MissingSignature(Position position, String name, Optional<String> near, String signature)
            implements NameProblem {
        @Override
        public Diagnostic diagnostic() {
            Diagnostic error = error(quote(name) + " has no signature");
            Fix add = Fix.insert("Add a signature", position.offset(), signature + "\n");
            if (near.isPresent()) {
                return error.withAdvice("did you mean " + quote(near.get()) + "? Otherwise add `" + signature + "`")
                        .withFix(Fix.replace(position, near.get()))
                        .withFix(add);
            }
            return error.withAdvice("add one, such as `" + signature + "`").withFix(add);
        }
    }

    /** An equation for a function or layout of another file. */
    record EquationForImport(Position position, String name, Position declaration) implements NameProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(quote(name) + " is declared " + place(declaration, position) + ", so its equations go there")
                    .withAdvice("to define something new, give it another name");
        }
    }

    /** The library's {@code trap} without a literal after it. */
    record TrapWithoutMessage(Position position) implements NameProblem {
        @Override
        public Diagnostic diagnostic() {
            return error("`trap` needs its message as a literal")
                    .withAdvice("write it as in `trap \"the stack is empty\"`");
        }
    }
}
