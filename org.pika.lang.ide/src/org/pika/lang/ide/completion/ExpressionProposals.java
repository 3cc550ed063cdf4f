package org.pika.lang.ide.completion;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.core.Type;
import org.pika.lang.front.lowering.FieldNames;
import org.pika.lang.ide.api.Completion.Kind;
import org.pika.lang.ide.model.SyntaxNodes;
import org.pika.lang.ide.model.VisibleDeclarations;
import org.pika.lang.ide.text.SourceToken;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.Reference;
import org.pika.lang.pika.Value;
import org.pika.lang.pika.Variable;

/** Proposals in the patterns, guards and bodies of an equation, and in a test. */
record ExpressionProposals(Cursor cursor, DraftParser drafts, Proposals proposals) {

    void propose() {
        UnfinishedConstructs unfinished = new UnfinishedConstructs(cursor.before());
        int instantiate = cursor.lastIndexOf("instantiate");
        Optional<InstanceSlot> slot = instantiate < 0 ? Optional.empty() : InstanceSlot.read(cursor, instantiate + 1);

        if (slot.isPresent()) {
            int start = cursor.token(instantiate).span().offset();
            String closers = new UnfinishedConstructs(cursor.before().subList(0, instantiate)).closers();
            drafts.hole(start, closers).ifPresent(hole -> inInstantiate(hole, slot.get()));
        } else if (cursor.previous(1).is("lower")) {
            drafts.hole(cursor.previous(1).span().offset(), unfinished.closers())
                    .ifPresent(this::afterLower);
        } else if (!unfinished.inBinder() && !cursor.previous(1).is("instantiate")) {
            drafts.hole(cursor.typed().offset(), unfinished.closers()).ifPresent(hole -> {
                if (hole instanceof Variable) {
                    inPattern(hole);
                } else {
                    inExpression(hole, unfinished);
                }
            });
        }
    }

    /** Constructors with a variable for each field, in parentheses unless those are there or need not be. */
    static void patterns(List<ConstructorDeclaration> constructors, Cursor cursor, Proposals proposals) {
        boolean bare = cursor.previous(1).is("(", "{", ";");
        for (ConstructorDeclaration constructor : constructors) {
            if (constructor.getFields().isEmpty() || constructor.getName() == null) {
                proposals.names(List.of(constructor));
            } else {
                String pattern = FieldNames.of(constructor).stream()
                        .map(name -> " ${" + name + "}")
                        .collect(Collectors.joining("", constructor.getName(), ""));
                proposals.template(
                        constructor.getName(),
                        Kind.CONSTRUCTOR,
                        SyntaxNodes.text(constructor),
                        bare ? pattern : "(" + pattern + ")");
            }
        }
    }

    private void inInstantiate(EObject hole, InstanceSlot slot) {
        if (slot.onFunction()) {
            proposals.names(SyntaxNodes.only(Variable.class, values(hole)).stream()
                    .filter(local -> SyntaxNodes.typeOf(local)
                            .filter(Type.Arrow.class::isInstance)
                            .isPresent())
                    .toList());
        }
        new InstanceProposals(cursor, new VisibleDeclarations(hole), proposals).inInstantiate(slot);
    }

    private void inPattern(EObject hole) {
        Optional<Type> type = CompletionTypes.ofPattern(hole);
        patterns(
                new VisibleDeclarations(hole)
                        .constructors().stream()
                                .filter(constructor ->
                                        type.isEmpty() || type.equals(CompletionTypes.resultOf(constructor)))
                                .toList(),
                cursor,
                proposals);
        if (type.equals(Optional.of(Type.Scalar.BOOL))) {
            proposals.keywords("true", "false");
        }
    }

    /** The layouts of the value that follows, or all if that is not written yet. */
    private void afterLower(EObject hole) {
        String next = cursor.after().stream()
                .filter(token -> !token.is("("))
                .map(SourceToken::text)
                .findFirst()
                .orElse("");
        Optional<EObject> value = values(hole).stream()
                .filter(each -> next.equals(SyntaxNodes.name(each))
                        && CompletionTypes.resultOf(each).isPresent())
                .findFirst();
        proposals.names(new VisibleDeclarations(hole)
                .layoutNames().stream()
                        .filter(layout -> value.isEmpty() || CompletionTypes.laysOut(layout, value.get()))
                        .toList());
    }

    private void inExpression(EObject hole, UnfinishedConstructs unfinished) {
        SourceToken previous = cursor.previous(1);
        boolean afterOperand = previous.isName()
                || previous.kind() == SourceToken.Kind.NUMBER
                || previous.is(")", "}", "]", "true", "false", "True", "False");
        if (afterOperand) {
            unfinished.keyword().ifPresent(proposals::keywords);
        }
        Optional<Type> expected = CompletionTypes.expectedAt(hole);
        List<EObject> values = values(hole);
        values.sort(Comparator.comparing(value -> !CompletionTypes.canBe(value, expected)));
        proposals.names(values);
        proposals.keywords("true", "false");
        if (unfinished.inGuard() && previous.is("|")) {
            proposals.keywords("otherwise");
        }
        if (!afterOperand) {
            proposals.template("if", Kind.TEMPLATE, "if then else", "if ${condition} then ${yes} else ${no}");
            proposals.template("let", Kind.TEMPLATE, "let in", "let ${name} := ${value} in ${body}");
            proposals.template("case", Kind.TEMPLATE, "case of", "case ${value} of { ${pattern} := ${body} }");
            proposals.template("lambda", Kind.TEMPLATE, "\\x -> ...", "\\${x} -> ${body}");
            proposals.template(
                    "instantiate", Kind.TEMPLATE, "call at layouts", "instantiate [${Argument}] ${Result} ${function}");
            proposals.keywords("lower", "not", "addr");
        }
    }

    /** Locals, then constructors, then functions. */
    private static List<EObject> values(EObject hole) {
        VisibleDeclarations visible = new VisibleDeclarations(hole);
        List<Value> inScope = hole instanceof Reference
                ? VisibleDeclarations.inScope(hole, Literals.REFERENCE__VALUE, Value.class)
                : List.copyOf(visible.functions());
        List<EObject> values = new ArrayList<>(SyntaxNodes.only(Variable.class, inScope));
        values.addAll(visible.constructors());
        inScope.stream().filter(value -> !(value instanceof Variable)).forEach(values::add);
        return values;
    }
}
