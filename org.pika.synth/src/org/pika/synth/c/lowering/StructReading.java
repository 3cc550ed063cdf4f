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

/** Trusted step: what the members, initialisers and macros of the layouts with struct roots stand for. */
public final class StructReading {
    private final Map<String, CValue> layouts;
    private final Map<String, List<Lodging>> lodgings = new HashMap<>();

    /** The expressions that look at a root or at a member of a block, with a zero for their operand. */
    private final Map<CExpr, StructUse> looks = new HashMap<>();

    private final Map<CExpr, Integer> members = new HashMap<>();

    /** The cells of a block, by the operand that names its struct where it is allocated or freed. */
    private final Map<CExpr, Integer> sizes = new HashMap<>();

    StructReading(CLayouts all) {
        List<String> names = all.all().stream()
                .map(CLayout::name)
                .filter(all::hasStructRoots)
                .toList();
        layouts = Maps.toMap(names, name -> all.value(name).orElseThrow());
        layouts.forEach((name, layout) -> {
            lodgings.put(name, Lodging.of(layout.representation()));
            addRoots(layout);
            if (layout instanceof PackedWord word) {
                addMacros(word);
            }
        });
    }

    /** For each layout, the block of each constructor, or nothing if none has one. */
    public Map<String, List<Lodging>> lodgings() {
        return Maps.toMap(
                layouts.keySet(),
                name -> layouts.get(name).representation().isStruct() ? List.of() : lodgings.get(name));
    }

    public Optional<StructUse> use(CExpr expression) {
        boolean builds = expression instanceof CExpr.Expansion || expression instanceof CExpr.Initialiser;
        if (builds && expression.type() instanceof CType.Value root && layouts.containsKey(root.layout())) {
            Optional<StructUse> building = building(layouts.get(root.layout()), expression);
            if (building.isPresent()) {
                return building;
            }
        }
        return withoutOperand(expression).map(looks::get);
    }

    /** Of a member of a packed block. */
    Optional<Integer> cell(CExpr place) {
        return withoutOperand(place).map(members::get);
    }

    /** Of the packed block that a helper allocates or frees. */
    public Optional<Integer> cells(CExpr.Support use) {
        return use.operands().stream()
                .filter(CExpr.Verbatim.class::isInstance)
                .filter(sizes::containsKey)
                .findFirst()
                .map(sizes::get);
    }

    private static Optional<CExpr> withoutOperand(CExpr expression) {
        return expression instanceof CExpr.Field || expression instanceof CExpr.Expansion
                ? Optional.of(expression.map(operand -> CExprs.zero(operand.type())))
                : Optional.empty();
    }

    private Lodging lodging(CValue layout, Variant variant) {
        return lodgings.get(layout.type().layout()).get(variant.index());
    }

    private Optional<StructUse> building(CValue layout, CExpr expression) {
        List<CExpr> operands = expression.operands();
        for (Variant variant : layout.representation().blocks().toList()) {
            Lodging block = lodging(layout, variant);
            int tags = operands.size()
                    - block.addresses()
                    - variant.fields().size()
                    + block.fields().size();
            if (tags >= 0) {
                List<CExpr> parts = operands.subList(tags, operands.size());
                if (layout.build(variant, parts).equals(expression)) {
                    return Optional.of(new StructUse.Builds(variant, parts));
                }
            }
        }
        return Optional.empty();
    }

    private void addRoots(CValue layout) {
        CExpr root = CExprs.zero(layout.type());
        List<Variant> variants = layout.representation().variants();
        layout.tag(root).ifPresent(tag -> looks.put(tag, new StructUse.Sorts(Maps.toMap(variants, layout::tagOf))));
        for (Variant variant : variants) {
            Lodging block = lodging(layout, variant);
            int part = block.addresses();
            for (int i = 0; i < variant.fields().size(); i++) {
                CExpr field = layout.field(root, variant, i);
                if (block.fields().contains(i)) {
                    members.put(
                            withoutOperand(field).orElseThrow(), block.fields().indexOf(i));
                } else {
                    looks.put(field, new StructUse.Takes(List.of(variant), part++));
                }
            }
        }
    }

    private void addMacros(PackedWord word) {
        CExpr root = CExprs.zero(word.type());
        List<Variant> variants = word.representation().variants();
        List<Variant> lodged = variants.stream()
                .filter(each -> lodging(word, each).addresses() > 0)
                .toList();
        for (Variant variant : variants) {
            looks.put(
                    word.is(root, variant),
                    new StructUse.Sorts(Maps.toMap(variants, each -> each == variant ? 1L : 0L)));
        }
        for (Variant variant : lodged) {
            // In the arena one macro serves all constructors. Elsewhere the next line takes the place of this.
            looks.put(word.address(root, variant), new StructUse.Takes(lodged, 0));
            looks.put(word.at(root, variant), new StructUse.Takes(List.of(variant), 0));
            sizes.put(
                    word.allocate(variant, "").operands().get(0),
                    lodging(word, variant).cells());
            sizes.put(CExprs.sizeOf(word.block(variant)), lodging(word, variant).cells());
        }
    }
}
