package org.pika.lang.ide.completion;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pika.lang.front.types.Generics;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.front.types.WrittenType;
import org.pika.lang.ide.api.Completion.Kind;
import org.pika.lang.ide.model.FormChoices;
import org.pika.lang.ide.model.SyntaxNodes;
import org.pika.lang.ide.model.VisibleDeclarations;
import org.pika.lang.ide.text.SourceToken;
import org.pika.lang.pika.BuiltinType;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TypeAlias;
import org.pika.synth.ssl.ScalarKind;

/** Proposals in {@code %generate} and {@code instantiate}: only the layouts that fit the function, and the reverse. */
record InstanceProposals(Cursor cursor, VisibleDeclarations visible, Proposals proposals) {

    void inExport() {
        int function = cursor.token(2).is(":=") ? 3 : 1;
        if (cursor.before().size() == function) {
            proposals.names(visible, visible.functions());
            return;
        }
        Optional<Signature> signature = visible.function(cursor.token(function).text());
        if (cursor.before().size() == function + 1) {
            signature.ifPresent(this::wholeInstances);
        }
        InstanceSlot.read(cursor, function + 1)
                .filter(slot -> !slot.onFunction())
                .ifPresent(slot -> forms(slot, signature));
    }

    void inInstantiate(InstanceSlot slot) {
        if (slot.onFunction()) {
            proposals.names(
                    visible,
                    visible.functions().stream()
                            .filter(function -> fits(slot, function))
                            .toList());
        } else {
            forms(slot, slot.function().flatMap(visible::function));
        }
    }

    /** The usual instance, and the one that consumes its arguments. */
    private void wholeInstances(Signature function) {
        List<WrittenType> positions = FormChoices.positions(function);
        FormChoices.usual(positions, visible).ifPresent(forms -> {
            proposals.plain(FormChoices.instance(forms), Kind.TEMPLATE, "");
            List<String> consuming = new ArrayList<>(forms);
            for (int index = 0; index < forms.size() - 1; index++) {
                if (positions.get(index) instanceof WrittenType.Named named
                        && named.mode() == null
                        && named.type() instanceof SourceType.Applied) {
                    consuming.set(index, FormChoices.withMode(forms.get(index), "mutable"));
                }
            }
            if (!consuming.equals(forms)) {
                proposals.plain(FormChoices.instance(consuming), Kind.TEMPLATE, "consumes its arguments");
            }
        });
    }

    private void forms(InstanceSlot slot, Optional<Signature> function) {
        if (function.isEmpty()) {
            anyForm();
            return;
        }
        List<WrittenType> positions = FormChoices.positions(function.get());
        int result = positions.size() - 1;
        if (slot.onResult() || slot.index() < result) {
            WrittenType position = positions.get(slot.onResult() ? result : slot.index());
            List<WrittenType> inner = position.positions();
            WrittenType part = slot.arrowsBefore()
                    .map(arrows -> inner.get(Math.min(arrows, inner.size() - 1)))
                    .orElse(position);
            boolean startsForm = cursor.previous(1).is("[", "]", "->", "Ptr")
                    || cursor.previous(1).is("(", ",")
                            && (slot.arrowsBefore().isEmpty()
                                    || part instanceof WrittenType.Scalar
                                    || inner.size() > 1);
            if (startsForm) {
                forms(part);
            }
            if (!startsForm || part instanceof WrittenType.Variable) {
                anyForm();
            }
        }
    }

    void anyForm() {
        if (!cursor.previous(1).is("Ptr")) {
            proposals.names(visible, visible.layoutNames());
            proposals.names(
                    visible,
                    visible.types().stream()
                            .filter(type -> type instanceof TypeAlias || type instanceof BuiltinType)
                            .toList());
            proposals.keywords("Ptr");
        }
        proposals.keywords(ScalarKind.pikaNames());
    }

    /** The {@code type} names of layouts that fit a position which leaves its layout open. */
    private List<TypeAlias> namedLayouts(WrittenType position) {
        if (!(position instanceof WrittenType.Named open && open.declaration() instanceof DataDeclaration)) {
            return List.of();
        }
        Map<String, SourceType> anything = new HashMap<>();
        position.type().visit(part -> {
            if (part instanceof SourceType.Rigid variable) {
                anything.put(variable.name(), new SourceType.Hole());
            }
        });
        return SyntaxNodes.only(TypeAlias.class, visible.types()).stream()
                .filter(alias -> !Generics.isGeneric(alias)
                        && WrittenType.of(alias.getType()) instanceof WrittenType.Named named
                        && named.declaration() instanceof LayoutDeclaration
                        && CompletionTypes.mayAgree(
                                named.type(), position.type().substituted(anything)))
                .toList();
    }

    private void forms(WrittenType position) {
        proposals.names(visible, namedLayouts(position));
        for (String form : FormChoices.choices(position, visible)) {
            String written = cursor.previous(1).is("Ptr")
                    ? form.replace("Ptr ", "")
                    : cursor.previous(1).is("]") ? FormChoices.atom(form) : form;
            visible.type(form.split(" ")[0])
                    .filter(head -> position instanceof WrittenType.Named)
                    .ifPresentOrElse(
                            head -> proposals.name(written, head), () -> proposals.plain(written, Kind.TYPE, ""));
        }
    }

    private boolean fits(InstanceSlot slot, Signature function) {
        List<WrittenType> positions = FormChoices.positions(function);
        return positions.size() == slot.forms().size()
                && IntStream.range(0, positions.size())
                        .allMatch(index -> fits(slot.forms().get(index), positions.get(index)));
    }

    private boolean fits(List<SourceToken> form, WrittenType position) {
        boolean arrow = form.stream().anyMatch(token -> token.is("->"));
        if (arrow || position instanceof WrittenType.Arrow) {
            return arrow && position instanceof WrittenType.Arrow;
        }
        if (position instanceof WrittenType.Variable || position instanceof WrittenType.Tuple) {
            return true;
        }
        List<String> heads = FormChoices.choices(position, visible).stream()
                .map(choice -> choice.replace("Ptr ", "").split(" ")[0])
                .toList();
        return form.stream()
                .anyMatch(token -> heads.contains(token.text())
                        || visible.type(token.text())
                                .filter(named -> !(named instanceof LayoutDeclaration)
                                        && CompletionTypes.mayAgree(SourceType.of(named), position.type()))
                                .isPresent());
    }
}
