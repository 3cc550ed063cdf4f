package org.pika.lang.ide.completion;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pika.lang.ide.api.Completion.Kind;
import org.pika.lang.ide.model.FormChoices;
import org.pika.lang.ide.model.VisibleDeclarations;
import org.pika.lang.ide.text.SourceToken;
import org.pika.lang.pika.ArrowType;
import org.pika.lang.pika.NamedType;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.lang.pika.TypeSyntax;
import org.pika.synth.ssl.ScalarKind;

/** Proposals in {@code %generate} and {@code instantiate}: only the layouts that fit the function, and the reverse. */
record InstanceProposals(Cursor cursor, VisibleDeclarations visible, Proposals proposals) {

    void inExport() {
        int function = cursor.token(2).is(":=") ? 3 : 1;
        if (cursor.before().size() == function) {
            proposals.names(visible.functions());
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
            proposals.names(visible.functions().stream()
                    .filter(function -> fits(slot, function))
                    .toList());
        } else {
            forms(slot, slot.function().flatMap(visible::function));
        }
    }

    /** The usual instance, and the one that consumes its arguments. */
    private void wholeInstances(Signature function) {
        List<TypeSyntax> positions = FormChoices.positions(function.getType());
        FormChoices.usual(positions, visible).ifPresent(forms -> {
            proposals.plain(FormChoices.instance(forms), Kind.TEMPLATE, "");
            List<String> consuming = new ArrayList<>(forms);
            for (int index = 0; index < forms.size() - 1; index++) {
                if (positions.get(index) instanceof NamedType named && named.getMode() == null) {
                    consuming.set(index, forms.get(index) + "[mutable]");
                }
            }
            if (!consuming.equals(forms)) {
                proposals.plain(FormChoices.instance(consuming), Kind.TEMPLATE, "consumes its arguments");
            }
        });
    }

    private void forms(InstanceSlot slot, Optional<Signature> function) {
        if (function.isEmpty()) {
            if (!cursor.previous(1).is("Ptr")) {
                proposals.names(visible.layoutNames());
                proposals.keywords("Ptr");
            }
            proposals.keywords(ScalarKind.pikaNames());
            return;
        }
        List<TypeSyntax> positions = FormChoices.positions(function.get().getType());
        int result = positions.size() - 1;
        if (slot.onResult() || slot.index() < result) {
            TypeSyntax position = positions.get(slot.onResult() ? result : slot.index());
            List<TypeSyntax> inner = FormChoices.positions(position);
            forms(slot.arrowsBefore()
                    .map(arrows -> inner.get(Math.min(arrows, inner.size() - 1)))
                    .orElse(position));
        }
    }

    private void forms(TypeSyntax position) {
        if (position instanceof NamedType named) {
            proposals.names(FormChoices.layouts(named, visible));
            return;
        }
        for (String form : FormChoices.choices(position, visible)) {
            proposals.plain(cursor.previous(1).is("Ptr") ? form.replace("Ptr ", "") : form, Kind.TYPE, "");
        }
    }

    private boolean fits(InstanceSlot slot, Signature function) {
        List<TypeSyntax> positions = FormChoices.positions(function.getType());
        return positions.size() == slot.forms().size()
                && IntStream.range(0, positions.size())
                        .allMatch(index -> fits(slot.forms().get(index), positions.get(index)));
    }

    private boolean fits(List<SourceToken> form, TypeSyntax position) {
        boolean arrow = form.stream().anyMatch(token -> token.is("->"));
        if (arrow || position instanceof ArrowType) {
            return arrow && position instanceof ArrowType;
        }
        List<String> names = position instanceof NamedType named
                ? FormChoices.layouts(named, visible).stream()
                        .map(TypeDeclaration::getName)
                        .toList()
                : FormChoices.choices(position, visible).stream()
                        .map(choice -> choice.replace("Ptr ", ""))
                        .toList();
        return form.stream().anyMatch(token -> names.contains(token.text()));
    }
}
