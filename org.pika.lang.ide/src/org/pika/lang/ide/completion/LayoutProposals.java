package org.pika.lang.ide.completion;

import java.util.List;
import org.pika.lang.ide.api.Completion.Kind;
import org.pika.lang.ide.model.VisibleDeclarations;
import org.pika.lang.pika.Cell;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.Variable;

/** Proposals in the declaration of a layout and in its equations. */
record LayoutProposals(Cursor cursor, DraftParser drafts, Proposals proposals) {

    private static final String COUNTED = "counted blocks, with no equations";

    void propose() {
        int body = cursor.indexOf(":=");
        if (cursor.token(1).is(":")) {
            inDeclaration();
        } else if (body >= 0) {
            drafts.hole(cursor.token(body).span().end(), " :-> 0;")
                    .filter(Cell.class::isInstance)
                    .ifPresent(cell -> inParts((Cell) cell));
        } else if (cursor.before().size() == 1 || cursor.previous(1).is("(")) {
            for (LayoutDeclaration layout : drafts.visible().layouts()) {
                if (cursor.token(0).is(layout.getName()) && layout.getType() instanceof DataDeclaration type) {
                    ExpressionProposals.patterns(type.getConstructors(), cursor, proposals);
                }
            }
        }
    }

    private void inDeclaration() {
        if (cursor.previous(1).is(":")) {
            proposals.names(drafts.visible().dataTypes());
        } else if (cursor.previous(1).is(">->")) {
            proposals.template("layout", Kind.TEMPLATE, "layout[x];", "layout[${x}];");
            proposals.plain("layout shared;", Kind.TEMPLATE, COUNTED);
        } else if (cursor.previous(1).is("layout")) {
            proposals.plain("shared", Kind.KEYWORD, COUNTED);
        } else if (cursor.before().size() == 3) {
            proposals.template(">-> layout", Kind.TEMPLATE, ">-> layout[x];", ">-> layout[${x}];");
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

        if (inArguments) {
            proposals.names(parameters);
        } else if (cursor.previous(1).is(":->")) {
            proposals.names(fields);
            proposals.names(parameters);
        } else if (cursor.previous(1).is("(")) {
            proposals.names(root);
        } else if (cursor.previous(1).is(":=", ",", "**")) {
            proposals.names(root);
            proposals.names(new VisibleDeclarations(cell)
                    .layoutNames().stream()
                            .filter(each -> fields.stream().anyMatch(field -> CompletionTypes.laysOut(each, field)))
                            .toList());
            if (cursor.previous(1).is(":=") && fields.isEmpty()) {
                proposals.keywords("emp");
            }
        } else {
            new VisibleDeclarations(cell)
                    .layoutNames().stream()
                            .filter(each -> cursor.previous(1).is(each.getName()))
                            .forEach(nested -> proposals.names(fields.stream()
                                    .filter(field -> CompletionTypes.laysOut(nested, field))
                                    .toList()));
        }
    }
}
