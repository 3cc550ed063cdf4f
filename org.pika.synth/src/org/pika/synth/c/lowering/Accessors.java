package org.pika.synth.c.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pika.synth.c.names.CGlobalNames;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.representation.Variant;

/** Trusted step: the functions by which C reads a value whose layout the compiler chose. */
public final class Accessors {
    private Accessors() {}

    /** For each constructor, a test and then its fields, by their labels or else counted from 1. */
    public static List<CFunction> of(CLayout layout, CLayouts layouts, CGlobalNames globals) {
        Optional<CValue> root = layouts.value(layout.name());
        CExpr.Variable x = new CExpr.Variable("x", layout.type(true));
        List<CFunction> functions = new ArrayList<>();
        for (Variant variant : layout.representation().variants()) {
            String test = globals.fresh(layout.name() + "_is_" + variant.constructor());
            CExpr isOf = root.filter(it -> it.fields().size() > 1)
                    .map(it -> it.is(x, variant))
                    .orElseGet(() -> MatchLowering.isOf(layout, x, variant));
            functions.add(accessor(test, x, CType.BOOL, isOf));
            List<String> labels = layouts.labels(layout, variant);
            for (int i = 0;
                    variant instanceof Variant.Block block && i < block.fields().size();
                    i++) {
                CLayout.Member member = layout.member(block, block.fields().get(i));
                CType type = member.type() instanceof CType.Pointer pointer
                        ? new CType.Pointer(pointer.target(), true)
                        : member.type();
                String name = globals.fresh(
                        layout.name() + "_" + variant.constructor() + "_" + (labels.isEmpty() ? i + 1 : labels.get(i)));
                functions.add(accessor(
                        name,
                        x,
                        type,
                        root.isPresent() ? root.get().field(x, variant, i) : CellLowering.field(x, member)));
            }
        }
        return functions;
    }

    private static CFunction accessor(String name, CExpr.Variable x, CType type, CExpr value) {
        CSignature signature = new CSignature(
                name,
                CSignature.Linkage.STATIC,
                List.of(new CSignature.Input(x.hint(), x.type(), false)),
                Optional.of(new CSignature.Output("out", type, false, Optional.empty())),
                "");
        return new CFunction(signature, List.of(x), List.of(new Stmt.Return(Optional.of(value))));
    }
}
