package org.pika.lang.front.coverage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.pika.lang.front.coverage.UncoveredCase.Shown;
import org.pika.lang.front.resource.Escapes;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.scoping.ListConstructors;
import org.pika.lang.pika.AsPattern;
import org.pika.lang.pika.BoolPattern;
import org.pika.lang.pika.Constant;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.ConstructorPattern;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.ListPattern;
import org.pika.lang.pika.PatternSyntax;
import org.pika.lang.pika.StringPattern;
import org.pika.lang.pika.TuplePattern;
import org.pika.lang.pika.Variable;

/** A pattern without its spelling: a head, and a shape for each field. {@code names} stand for the whole value. */
record PatternShape(List<Variable> names, Head head, List<PatternShape> fields) {
    /** What a value must be at its top. Values with different heads differ. */
    record Head(Kind kind, String text, int fields, List<ConstructorDeclaration> siblings) {
        static final Head ANY = new Head(Kind.ANY, "_", 0, List.of());

        static Head of(ConstructorDeclaration constructor) {
            List<ConstructorDeclaration> all = ((DataDeclaration) constructor.eContainer()).getConstructors();
            return new Head(
                    Kind.CONSTRUCTOR,
                    constructor.getName(),
                    constructor.getFields().size(),
                    all);
        }

        static Head of(boolean value) {
            return new Head(Kind.BOOL, Boolean.toString(value), 0, List.of());
        }

        /** All the heads of its type, or none if they cannot be listed. */
        List<Head> alternatives() {
            return switch (kind) {
                case CONSTRUCTOR -> siblings.stream().map(Head::of).toList();
                case TUPLE -> List.of(this);
                case BOOL -> List.of(of(true), of(false));
                case ANY, NUMBER, STRING -> List.of();
            };
        }

        Shown show(List<Shown> shownFields) {
            if (kind == Kind.TUPLE) {
                return new Shown(
                        shownFields.stream().map(Shown::text).collect(Collectors.joining(", ", "(", ")")), false);
            }
            return new Shown((text + " " + Shown.inRow(shownFields)).strip(), fields > 0 || text.startsWith("-"));
        }

        /** The heads of one column have one type, so their texts tell them apart. */
        @Override
        public boolean equals(Object other) {
            return other instanceof Head head && text.equals(head.text);
        }

        @Override
        public int hashCode() {
            return text.hashCode();
        }
    }

    /** The sorts of head. */
    enum Kind {
        ANY,
        CONSTRUCTOR,
        TUPLE,
        BOOL,
        NUMBER,
        STRING
    }

    private static final PatternShape ANYTHING = leaf(Head.ANY);

    static List<PatternShape> of(List<PatternSyntax> patterns) {
        return patterns.stream().map(PatternShape::of).toList();
    }

    static PatternShape anything() {
        return ANYTHING;
    }

    boolean isRefutable() {
        return head.kind != Kind.ANY;
    }

    private static PatternShape of(PatternSyntax written) {
        PatternSyntax pattern = Syntax.ungroup(written);
        if (pattern instanceof Variable variable) {
            return ANYTHING.named(variable);
        } else if (pattern instanceof AsPattern named) {
            return of(named.getPattern()).named(named.getVariable());
        } else if (pattern instanceof ConstructorPattern applied) {
            return new PatternShape(List.of(), Head.of(applied.getConstructor()), of(applied.getFields()));
        } else if (pattern instanceof TuplePattern tuple) {
            Head head = new Head(Kind.TUPLE, "", tuple.getParts().size(), List.of());
            return new PatternShape(List.of(), head, of(tuple.getParts()));
        } else if (pattern instanceof ListPattern list) {
            return items(list);
        } else if (pattern instanceof BoolPattern literal) {
            return leaf(Head.of(Syntax.isTrue(literal.getText())));
        } else if (pattern instanceof StringPattern literal) {
            return leaf(new Head(Kind.STRING, Escapes.quoted(Escapes.bytes(literal.getText())), 0, List.of()));
        }
        return leaf(new Head(
                Kind.NUMBER, Long.toString(Syntax.value((Constant) pattern).orElseThrow()), 0, List.of()));
    }

    private static PatternShape items(ListPattern list) {
        ListConstructors constructors = ListConstructors.at(list).orElseThrow();
        PatternShape rest = leaf(Head.of(constructors.nil()));
        for (int i = list.getItems().size() - 1; i >= 0; i--) {
            rest = new PatternShape(
                    List.of(),
                    Head.of(constructors.cons()),
                    List.of(of(list.getItems().get(i)), rest));
        }
        return rest;
    }

    private static PatternShape leaf(Head head) {
        return new PatternShape(List.of(), head, List.of());
    }

    private PatternShape named(Variable variable) {
        List<Variable> all = new ArrayList<>(names);
        all.add(variable);
        return new PatternShape(all, head, fields);
    }
}
