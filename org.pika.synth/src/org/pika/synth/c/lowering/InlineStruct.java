package org.pika.synth.c.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.pika.synth.c.names.CNames;
import org.pika.synth.c.names.CText;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.COperator;
import org.pika.synth.c.tree.CType;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Variant;

/** Trusted step: an inline layout as a struct that is passed by value. */
public record InlineStruct(Representation representation, CType.Value type, List<List<Field>> fields)
        implements CValue {
    public static final String TAG = "tag";

    /** The union, if several constructors have fields. */
    public static final String UNION = "as";

    public boolean hasTag() {
        return fields.size() > 1;
    }

    public boolean hasUnion() {
        return fields.stream().filter(own -> !own.isEmpty()).count() > 1;
    }

    /** A constructor's member of the union. */
    public static String alternative(Variant variant) {
        return CNames.safeLocally(variant.constructor());
    }

    @Override
    public CExpr is(CExpr root, Variant variant) {
        return CExprs.test(COperator.EQUAL, tag(root).orElseThrow(), number(variant));
    }

    @Override
    public Optional<CExpr> tag(CExpr root) {
        return hasTag() ? Optional.of(new CExpr.Field(root, TAG, CType.WORD)) : Optional.empty();
    }

    @Override
    public long tagOf(Variant variant) {
        return variant.index();
    }

    @Override
    public CExpr field(CExpr root, Variant variant, int index) {
        return new CExpr.Field(
                root, member(variant, index), fields(variant).get(index).stored());
    }

    @Override
    public CExpr build(Variant variant, List<CExpr> values) {
        List<String> members = new ArrayList<>(hasTag() ? List.of(TAG) : List.of());
        List<CExpr> operands = new ArrayList<>(hasTag() ? List.of(number(variant)) : List.of());
        for (int i = 0; i < values.size(); i++) {
            members.add(member(variant, i));
            operands.add(values.get(i));
        }
        return new CExpr.Initialiser(members, operands, type);
    }

    private String member(Variant variant, int index) {
        return (hasUnion() ? UNION + "." + alternative(variant) + "." : "")
                + fields(variant).get(index).name();
    }

    static CExpr.Verbatim number(Variant variant) {
        return new CExpr.Verbatim(
                variant.index() + " " + CText.comment(variant.constructor()),
                CType.WORD,
                OptionalLong.of(variant.index()));
    }
}
