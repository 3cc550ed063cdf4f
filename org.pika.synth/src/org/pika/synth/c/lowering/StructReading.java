package org.pika.synth.c.lowering;

import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CType;
import org.pika.synth.representation.Variant;

/** Trusted step: what the members, initialisers and macros of the values that C holds whole stand for. */
final class StructReading {
    private final CLayouts layouts;

    /** For each layout, the expressions that look at a root, with a zero in its place. */
    private final Map<String, Map<CExpr, StructUse>> looks = new HashMap<>();

    StructReading(CLayouts layouts) {
        this.layouts = layouts;
    }

    Optional<StructUse> use(CExpr expression) {
        if (!(expression instanceof CExpr.Field
                || expression instanceof CExpr.Expansion
                || expression instanceof CExpr.Initialiser)) {
            return Optional.empty();
        }
        return struct(expression.type())
                .flatMap(layout -> building(layout, expression))
                .or(() -> expression.operands().stream()
                        .findFirst()
                        .flatMap(root -> struct(root.type()))
                        .map(layout -> looks.computeIfAbsent(layout.type().layout(), name -> looks(layout))
                                .get(expression.map(root -> CExprs.zero(root.type())))));
    }

    private Optional<CValue> struct(CType type) {
        return type instanceof CType.Value root
                ? layouts.value(root.layout()).filter(it -> it.representation().isStruct())
                : Optional.empty();
    }

    private static Optional<StructUse> building(CValue layout, CExpr expression) {
        List<CExpr> operands = expression.operands();
        for (Variant variant : layout.representation().blocks().toList()) {
            int others = operands.size() - variant.fields().size();
            if (others >= 0) {
                List<CExpr> fields = operands.subList(others, operands.size());
                if (layout.build(variant, fields).equals(expression)) {
                    return Optional.of(new StructUse.Builds(variant, fields));
                }
            }
        }
        return Optional.empty();
    }

    private static Map<CExpr, StructUse> looks(CValue layout) {
        Map<CExpr, StructUse> looks = new HashMap<>();
        CExpr root = CExprs.zero(layout.type());
        List<Variant> variants = layout.representation().variants();
        layout.tag(root).ifPresent(tag -> looks.put(tag, new StructUse.Sorts(Maps.toMap(variants, layout::tagOf))));
        for (Variant variant : variants) {
            for (int i = 0; i < variant.fields().size(); i++) {
                looks.put(layout.field(root, variant, i), new StructUse.Takes(variant, i));
            }
            if (layout instanceof PackedWord) {
                looks.put(
                        layout.is(root, variant),
                        new StructUse.Sorts(Maps.toMap(variants, each -> each == variant ? 1L : 0L)));
            }
        }
        return looks;
    }
}
