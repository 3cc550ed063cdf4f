package org.pika.lang.ide.completion;

import java.util.List;
import org.pika.lang.front.types.Generics;
import org.pika.lang.front.types.LayoutChoices;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.ide.api.Completion.Kind;
import org.pika.lang.ide.model.VisibleDeclarations;
import org.pika.lang.ide.text.SourceToken;
import org.pika.lang.pika.BuiltinType;
import org.pika.lang.pika.Cell;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.TypeAlias;
import org.pika.lang.pika.Variable;
import org.pika.synth.ssl.Width;

/** Proposals in the declaration of a layout and in its equations. */
record LayoutProposals(Cursor cursor, DraftParser drafts, Proposals proposals) {

    private static final String COUNTED = "counted blocks, with no equations";
    private static final String PACKED = "the fewest bytes, with no equations";
    private static final String IN_ARENA = "packed, with 32-bit references";

    void propose() {
        int body = cursor.indexOf(":=");
        if (cursor.token(1).is(":")) {
            inDeclaration();
        } else if (body >= 0) {
            drafts.hole(cursor.token(body).span().end(), " :-> 0;")
                    .filter(Cell.class::isInstance)
                    .ifPresent(cell -> inParts((Cell) cell));
        } else if (cursor.before().size() == 1 || cursor.previous(1).is("(")) {
            VisibleDeclarations visible = drafts.visible();
            visible.layouts().stream()
                    .filter(layout -> cursor.token(0).is(layout.getName()))
                    .flatMap(layout -> LayoutChoices.typeOf(layout).stream())
                    .forEach(type -> ExpressionProposals.patterns(visible, type.getConstructors(), cursor, proposals));
        }
    }

    private void inDeclaration() {
        SourceToken previous = cursor.previous(1);
        if (previous.is(":")) {
            VisibleDeclarations visible = drafts.visible();
            proposals.names(
                    visible,
                    visible.types().stream()
                            .filter(type -> type instanceof DataDeclaration
                                    || type instanceof TypeAlias && SourceType.of(type) instanceof SourceType.Data)
                            .toList());
        } else if (previous.is(">->")) {
            proposals.template("layout", Kind.TEMPLATE, "layout[x];", "layout[${x}];");
            proposals.plain("layout shared;", Kind.TEMPLATE, COUNTED);
            proposals.plain("layout packed;", Kind.TEMPLATE, PACKED);
            proposals.plain("layout packed arena;", Kind.TEMPLATE, IN_ARENA);
        } else if (previous.is("layout")) {
            proposals.plain("shared", Kind.KEYWORD, COUNTED);
            proposals.plain("packed", Kind.KEYWORD, PACKED);
        } else if (cursor.indexOf(">->") < 0) {
            afterType();
        } else if (previous.is("packed")) {
            proposals.plain("arena", Kind.KEYWORD, IN_ARENA);
        } else if (previous.is("]")) {
            proposals.template(
                    "extern", Kind.TEMPLATE, "a struct that C has", "extern \"${header.h}\" \"struct ${name}\"");
        } else if (previous.is("extern")) {
            proposals.plain("readonly", Kind.KEYWORD, "may leave members out");
        }
    }

    private void afterType() {
        VisibleDeclarations visible = drafts.visible();
        List<String> variables =
                visible.type(cursor.token(2).text()).map(Generics::parameters).orElse(List.of());
        if (cursor.before().size() >= 3 + variables.size()) {
            proposals.template(">-> layout", Kind.TEMPLATE, ">-> layout[x];", ">-> layout[${x}];");
        }
        if (cursor.before().size() < 3 + variables.size() || cursor.lastIndexOf("(") > cursor.lastIndexOf(")")) {
            new TypeProposals(cursor, drafts, proposals).offer(variables, visible);
        }
    }

    private void inParts(Cell cell) {
        List<Variable> variables = VisibleDeclarations.inScope(cell, Literals.CELL__CONTENT, Variable.class);
        List<Variable> parameters = variables.stream()
                .filter(variable -> variable.eContainer() instanceof LayoutDeclaration)
                .toList();
        List<Variable> fields =
                variables.stream().filter(each -> !parameters.contains(each)).toList();
        LayoutDeclaration layout = ((LayoutEquation) cell.eContainer()).getLayout();
        List<Variable> root = layout.getParameters().stream().limit(1).toList();
        boolean inArguments =
                cursor.before().stream().filter(token -> token.is("[", "]")).count() % 2 == 1;

        VisibleDeclarations visible = new VisibleDeclarations(cell);
        if (cursor.previous(1).is(":")) {
            proposals.names(
                    visible,
                    visible.types().stream()
                            .filter(type -> type instanceof BuiltinType
                                    && Width.ofName(type.getName()).isPresent())
                            .toList());
        } else if (inArguments) {
            proposals.locals(parameters);
        } else if (cursor.previous(1).is(":->")) {
            proposals.locals(fields);
            proposals.locals(parameters);
        } else if (cursor.previous(1).is("(")) {
            proposals.locals(root);
        } else if (cursor.previous(1).is(":=", ",", "**")) {
            proposals.locals(root);
            proposals.names(
                    visible,
                    visible.layoutNames().stream()
                            .filter(each -> fields.stream().anyMatch(field -> CompletionTypes.laysOut(each, field)))
                            .toList());
            if (cursor.previous(1).is(":=") && fields.isEmpty()) {
                proposals.keywords("emp");
            }
        } else {
            visible.type(cursor.previous(1).text())
                    .ifPresent(nested -> proposals.locals(fields.stream()
                            .filter(field -> CompletionTypes.laysOut(nested, field))
                            .toList()));
        }
    }
}
