package org.pika.synth.c.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pika.synth.c.names.CNames;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CHelper;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.representation.Arrangement;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Seat;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Storage;

/** Trusted step: a packed layout as a struct of one word, which the macros beside its type build and take apart. */
public record PackedWord(Representation representation, CType.Value type, List<List<Field>> fields) implements CValue {
    public static final String WORD = "word";

    /** The macros of one constructor. */
    public enum Macro {
        IS,
        /** The pointer to the block. */
        AT,
        /** The root, from where any block lies and from the fields that the root holds. */
        MAKE,
        /** Of a constructor that is one integer: whether that fits the root. */
        FITS,
        /** Whether it did not. */
        IS_LARGE,
        /** The root for one that does not. */
        MAKE_LARGE
    }

    public boolean isInArena() {
        return representation.storage() == Storage.ARENA;
    }

    public String macro(Macro kind, Variant variant) {
        return "PIKA_" + kind + "_" + stem(variant);
    }

    /** The macro that reads a field from the root. */
    public String getter(Variant variant, int index) {
        return "PIKA_GET_" + stem(variant) + "_" + fields(variant).get(index).name();
    }

    public String tagMacro() {
        return "PIKA_TAG_" + type.name();
    }

    /** The macro that gives a block's index in the arena. */
    public String indexMacro() {
        return "PIKA_INDEX_" + type.name();
    }

    /** Twins have one struct, which is named after the first. */
    public CType block(Variant variant) {
        return new CType.Named("struct pika_" + stem(twins(variant).get(0)));
    }

    /** The constructors that differ from this one only in the tag in their root. It is among them. */
    public List<Variant> twins(Variant variant) {
        Arrangement.Case shape = arrangement().of(variant);
        if (shape.certainBlock().isEmpty() || shape.tag().isPresent()) {
            return List.of(variant);
        }
        return representation.variants().stream()
                .filter(other -> fields(other).equals(fields(variant))
                        && arrangement().of(other).tag().isEmpty()
                        && arrangement().of(other).fields().equals(shape.fields()))
                .toList();
    }

    private String stem(Variant variant) {
        return type.name() + "_" + CNames.safeLocally(variant.constructor());
    }

    @Override
    public CExpr is(CExpr root, Variant variant) {
        return new CExpr.Expansion(macro(Macro.IS, variant), List.of(root), CType.BOOL);
    }

    public boolean hasTagForEach() {
        return arrangement().tagBits() > 0
                && arrangement().cases().stream()
                        .allMatch(each ->
                                Long.bitCount(each.mask()) >= arrangement().tagBits())
                && representation.variants().stream()
                                .map(this::tagOf)
                                .distinct()
                                .count()
                        == fields.size();
    }

    @Override
    public Optional<CExpr> tag(CExpr root) {
        return hasTagForEach()
                ? Optional.of(new CExpr.Expansion(tagMacro(), List.of(root), CType.WORD))
                : Optional.empty();
    }

    @Override
    public long tagOf(Variant variant) {
        return arrangement().of(variant).mark() & (1L << arrangement().tagBits()) - 1;
    }

    @Override
    public CExpr field(CExpr root, Variant variant, int index) {
        return arrangement().of(variant).isInBlock(index)
                ? member(root, variant, index)
                : new CExpr.Expansion(getter(variant, index), List.of(root), CType.WORD);
    }

    private CExpr member(CExpr root, Variant variant, int index) {
        Field field = fields(variant).get(index);
        return new CExpr.Field(at(root, variant), field.name(), field.stored());
    }

    CExpr at(CExpr root, Variant variant) {
        return new CExpr.Expansion(macro(Macro.AT, variant), List.of(root), new CType.Pointer(block(variant), false));
    }

    /** Where a block lies, as the allocator knows it. */
    CExpr address(CExpr root, Variant variant) {
        return isInArena() ? new CExpr.Expansion(indexMacro(), List.of(root), CType.HALF_WORD) : at(root, variant);
    }

    CExpr allocate(Variant variant, String location) {
        List<CExpr> operands =
                List.of(new CExpr.Verbatim(block(variant).spelling(), CType.VOID), CExprs.text(location));
        return isInArena()
                ? new CExpr.Support(CHelper.ARENA_NEW, operands, CType.HALF_WORD)
                : new CExpr.Support(CHelper.NEW, operands, CType.OPAQUE);
    }

    @Override
    public CExpr build(Variant variant, List<CExpr> operands) {
        return new CExpr.Expansion(macro(Macro.MAKE, variant), operands, type);
    }

    /** Declares a root with the fields that it holds. {@code address} is evaluated only if there is a block. */
    CExpr.Variable build(String name, Variant variant, List<CExpr> held, CExpr address, List<Stmt> out) {
        Arrangement.Case shape = arrangement().of(variant);
        CExpr.Variable root = new CExpr.Variable(name, type);
        List<CExpr> operands = new ArrayList<>(held);
        shape.certainBlock().ifPresent(block -> operands.add(0, address));
        out.add(new Stmt.Let(root, build(variant, operands)));
        shape.tag()
                .ifPresent(tag -> out.add(new Stmt.Assign(
                        new CExpr.Field(at(root, variant), InlineStruct.TAG, CType.WORD),
                        new CExpr.Literal(tag.value(), CType.WORD))));
        if (shape.block().isEmpty()
                || !(shape.fields().get(0) instanceof Seat.BitsOrMember either)
                || held.get(0) instanceof CExpr.Literal literal
                        && either.small().holds(literal.value())) {
            return root;
        }
        out.add(new Stmt.When(
                CExprs.not(new CExpr.Expansion(macro(Macro.FITS, variant), held, CType.BOOL)),
                List.of(
                        new Stmt.Assign(
                                root, new CExpr.Expansion(macro(Macro.MAKE_LARGE, variant), List.of(address), type)),
                        new Stmt.Assign(
                                member(root, variant, 0),
                                CExprs.convert(
                                        held.get(0), fields(variant).get(0).stored())))));
        // The later steps take each variable to keep the value that it was declared with.
        CExpr.Variable settled = new CExpr.Variable(name, type);
        out.add(new Stmt.Let(settled, root));
        return settled;
    }

    Optional<Stmt> free(CExpr root, Variant variant) {
        Arrangement.Case shape = arrangement().of(variant);
        Stmt free = new Stmt.Do(new CExpr.Support(
                isInArena() ? CHelper.ARENA_FREE : CHelper.FREE,
                List.of(address(root, variant), CExprs.sizeOf(block(variant))),
                CType.VOID));
        return shape.block()
                .map(block -> shape.certainBlock().isPresent()
                        ? free
                        : new Stmt.When(
                                new CExpr.Expansion(macro(Macro.IS_LARGE, variant), List.of(root), CType.BOOL),
                                List.of(free)));
    }
}
