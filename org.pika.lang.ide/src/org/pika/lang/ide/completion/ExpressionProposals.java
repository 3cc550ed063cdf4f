package org.pika.lang.ide.completion;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.front.lowering.FieldNames;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.types.Records;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.ide.api.Completion.Kind;
import org.pika.lang.ide.index.Symbols;
import org.pika.lang.ide.model.SyntaxNodes;
import org.pika.lang.ide.model.VisibleDeclarations;
import org.pika.lang.ide.text.SourceToken;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.ConstructorReference;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.FieldValue;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.RecordBraces;
import org.pika.lang.pika.Reference;
import org.pika.lang.pika.Selection;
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
        } else if (isInLoweredForm()) {
            new InstanceProposals(cursor, drafts.visible(), proposals).anyForm();
        } else if (!unfinished.inBinder() && !cursor.previous(1).is("instantiate")) {
            drafts.hole(unfinished).ifPresent(hole -> {
                if (hole instanceof Variable) {
                    inPattern(hole);
                } else if (hole instanceof Selection selection) {
                    labels(hole, SyntaxNodes.typeOf(selection.getRecord()), List.of());
                } else if (hole instanceof FieldValue && hole.eContainer() instanceof RecordBraces braces) {
                    inBraces(braces);
                } else {
                    inExpression(hole, unfinished);
                }
            });
        }
    }

    private boolean isInLoweredForm() {
        int lower = cursor.lastIndexOf("lower");
        int depth = 0;
        for (int index = lower + 1; lower >= 0 && index < cursor.before().size(); index++) {
            depth += cursor.token(index).is("(") ? 1 : cursor.token(index).is(")") ? -1 : 0;
            if (depth == 0) {
                return false;
            }
        }
        return depth > 0;
    }

    /** Constructors with a variable for each field, in parentheses unless those are there or need not be. */
    static void patterns(
            VisibleDeclarations visible,
            List<ConstructorDeclaration> constructors,
            Cursor cursor,
            Proposals proposals) {
        boolean bare = cursor.previous(1).is("(", "{", ";", "[", ",");
        for (ConstructorDeclaration constructor : constructors) {
            for (String written : visible.namesOf(constructor)) {
                if (constructor.getFields().isEmpty()) {
                    proposals.name(written, constructor);
                } else {
                    String pattern = FieldNames.of(constructor).stream()
                            .map(name -> " ${" + name + "}")
                            .collect(Collectors.joining("", written, ""));
                    proposals.template(
                            written,
                            Kind.CONSTRUCTOR,
                            SyntaxNodes.text(constructor),
                            bare ? pattern : "(" + pattern + ")");
                }
            }
        }
    }

    private void inBraces(RecordBraces braces) {
        List<String> given = Records.labels(braces);
        if (braces.getSubject() instanceof ConstructorReference name && Syntax.isResolved(name.getConstructor())) {
            proposals.locals(name.getConstructor().getLabels().stream()
                    .filter(label -> !given.contains(label.getName()))
                    .toList());
        } else {
            labels(braces, SyntaxNodes.typeOf(braces.getSubject()), given);
        }
    }

    /** Those of a record, or of every record in sight while its type is open. */
    private void labels(EObject hole, SourceType record, List<String> given) {
        List<DataDeclaration> types = record instanceof SourceType.Data data
                ? List.of(data.declaration())
                : CompletionTypes.isKnown(record) ? List.of() : Records.visible(PikaResource.of(hole));
        for (DataDeclaration type : types) {
            proposals.locals(Records.labels(type).stream()
                    .filter(name -> !given.contains(name))
                    .flatMap(name -> Symbols.labelIn(type, name).stream())
                    .toList());
        }
    }

    private void inInstantiate(EObject hole, InstanceSlot slot) {
        if (slot.onFunction()) {
            proposals.locals(SyntaxNodes.only(Variable.class, values(hole)).stream()
                    .filter(local -> SyntaxNodes.typeOf(local) instanceof SourceType.Arrow)
                    .toList());
        }
        new InstanceProposals(cursor, new VisibleDeclarations(hole), proposals).inInstantiate(slot);
    }

    private void inPattern(EObject hole) {
        SourceType type = CompletionTypes.ofPattern(hole);
        VisibleDeclarations visible = new VisibleDeclarations(hole);
        patterns(
                visible,
                visible.constructors().stream()
                        .filter(constructor -> CompletionTypes.mayAgree(type, CompletionTypes.resultOf(constructor)))
                        .toList(),
                cursor,
                proposals);
        if (type == SourceType.Basic.BOOL) {
            proposals.keywords("true", "false");
        } else if (type instanceof SourceType.Tuple tuple) {
            String parts = IntStream.rangeClosed(1, tuple.arguments().size())
                    .mapToObj(number -> "${part" + number + "}")
                    .collect(Collectors.joining(", "));
            proposals.template(
                    "tuple", Kind.TEMPLATE, type.show(), cursor.previous(1).is("(") ? parts : "(" + parts + ")");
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
                .filter(each ->
                        next.equals(SyntaxNodes.name(each)) && CompletionTypes.isKnown(CompletionTypes.resultOf(each)))
                .findFirst();
        VisibleDeclarations visible = new VisibleDeclarations(hole);
        proposals.names(
                visible,
                visible.layoutNames().stream()
                        .filter(layout -> value.isEmpty() || CompletionTypes.laysOut(layout, value.get()))
                        .toList());
    }

    private void inExpression(EObject hole, UnfinishedConstructs unfinished) {
        SourceToken previous = cursor.previous(1);
        boolean afterOperand = previous.endsOperand();
        if (afterOperand) {
            unfinished.keyword().ifPresent(proposals::keywords);
        }
        SourceType expected = SyntaxNodes.typeOf(hole);
        VisibleDeclarations visible = new VisibleDeclarations(hole);
        values(hole).stream()
                .collect(Collectors.groupingBy(
                        value -> CompletionTypes.fit(value, expected), TreeMap::new, Collectors.toList()))
                .values()
                .forEach(alike -> {
                    proposals.locals(SyntaxNodes.only(Variable.class, alike));
                    proposals.names(visible, alike);
                });
        proposals.keywords("true", "false");
        if (unfinished.inGuard() && previous.is("|")) {
            proposals.keywords("otherwise");
        }
        if (!afterOperand) {
            proposals.template("if", Kind.TEMPLATE, "if then else", "if ${condition} then ${yes} else ${no}");
            proposals.template("let", Kind.TEMPLATE, "let in", "let ${name} := ${value} in ${body}");
            proposals.template(
                    "let function", Kind.TEMPLATE, "a local function", "let ${go} ${x} := ${value} in ${body}");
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
        inScope.stream()
                .filter(value -> !(value instanceof Variable))
                .distinct()
                .forEach(values::add);
        return values;
    }
}
