package org.pika.synth.c.writing;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.pika.synth.c.lowering.InlineStruct;
import org.pika.synth.c.lowering.PackedWord;
import org.pika.synth.c.lowering.PackedWord.Macro;
import org.pika.synth.c.tree.CType;
import org.pika.synth.representation.Arrangement;
import org.pika.synth.representation.Seat;
import org.pika.synth.representation.Variant;

/** Trusted step: writes the blocks of a packed layout, and the macros in which all its arithmetic on bits stands. */
final class PackedWriter {
    /** Every header with such a layout has this. */
    static final String ARENA = """
            /* A reference into the arena counts units of 4 bytes from here. */
            extern char *pika_arena;
            """;

    private static final String PLATFORM = """
            _Static_assert(sizeof(uintptr_t) == 8 && _Alignof(void *) == 8, "the low three bits of an address are spare");
            _Static_assert((int64_t)UINT64_MAX >> 1 == -1, "a conversion and a shift keep the sign");
            """;

    private static final String ROOT = "(x)." + PackedWord.WORD;

    private final PackedWord word;
    private final Arrangement arrangement;
    private final StringBuilder text = new StringBuilder();

    private PackedWriter(PackedWord word) {
        this.word = word;
        this.arrangement = word.arrangement();
    }

    /** The root, which comes before all structs that may hold one. */
    static String root(PackedWord word) {
        return "struct %s {\n    %s %s;\n};\n".formatted(word.type().name(), rootType(word), PackedWord.WORD);
    }

    private static String rootType(PackedWord word) {
        return word.isInArena() ? "uint32_t" : "uintptr_t";
    }

    static String definition(PackedWord word) {
        PackedWriter writer = new PackedWriter(word);
        withOwnStruct(word).forEach(writer::block);
        if (word.hasTagForEach()) {
            writer.define(word.tagMacro(), "x", ROOT + " & " + ((1 << writer.arrangement.tagBits()) - 1));
        }
        if (word.isInArena()) {
            writer.define(word.indexMacro(), "x", shifted(ROOT, ">>", writer.arrangement.spareBits()));
        }
        word.representation().variants().forEach(writer::macros);
        return writer.text.toString();
    }

    /** What the macros take for granted. Headers are also C++, so these stand in the source file. */
    static String assertions(List<PackedWord> words) {
        StringBuilder text = new StringBuilder(words.isEmpty() ? "" : PLATFORM);
        for (PackedWord word : words) {
            for (Variant variant : withOwnStruct(word)) {
                word.arrangement()
                        .of(variant)
                        .block()
                        .ifPresent(block -> text.append(
                                "_Static_assert(sizeof(%s) == %d, \"a packed block has the planned size\");\n"
                                        .formatted(word.block(variant).spelling(), block.bytes())));
            }
        }
        return text.toString();
    }

    private static List<Variant> withOwnStruct(PackedWord word) {
        return word.representation().variants().stream()
                .filter(variant -> word.twins(variant).get(0).index() == variant.index())
                .toList();
    }

    private void block(Variant variant) {
        Arrangement.Case shape = arrangement.of(variant);
        if (shape.block().isEmpty()) {
            return;
        }
        SortedMap<Integer, String> members = new TreeMap<>();
        int end = shape.tag().map(tag -> tag.place().bytes()).orElse(0);
        shape.tag().ifPresent(tag -> members.put(0, tagType(tag).declare(InlineStruct.TAG) + ";"));
        for (int i = 0; i < shape.fields().size(); i++) {
            Seat place = shape.fields().get(i) instanceof Seat.BitsOrMember either
                    ? either.large()
                    : shape.fields().get(i);
            if (place instanceof Seat.Member member) {
                members.put(
                        member.offset(),
                        InlineWriter.member(word.fields(variant).get(i)));
                end = Math.max(end, member.offset() + member.bytes());
            }
        }
        if (end < shape.block().get().bytes()) {
            members.put(end, "char pika_padding[" + (shape.block().get().bytes() - end) + "];");
        }
        text.append(word.block(variant).spelling()).append(" {\n    ");
        text.append(String.join("\n    ", members.values())).append("\n};\n");
    }

    private static CType tagType(Arrangement.Tag tag) {
        return CType.integer(tag.place().bytes(), false);
    }

    private void macros(Variant variant) {
        Arrangement.Case shape = arrangement.of(variant);
        shape.block().ifPresent(block -> define(word.macro(Macro.AT, variant), "x", pointer(variant, shape)));
        define(word.macro(Macro.IS, variant), "x", test(variant, shape));
        List<String> parameters = new ArrayList<>();
        List<String> parts = new ArrayList<>();
        if (shape.certainBlock().isPresent()) {
            parameters.add("block");
            parts.add(address());
        }
        for (int i = 0; i < shape.fields().size(); i++) {
            Seat place = shape.fields().get(i);
            if (place instanceof Seat.BitsOrMember either) {
                largeMacros(variant, either);
                place = either.small();
            } else if (place instanceof Seat.Bits bits) {
                define(word.getter(variant, i), "x", read(bits));
            }
            if (place instanceof Seat.Bits bits) {
                parameters.add("field" + (i + 1));
                parts.add(shifted("((uint64_t)(field%d) & 0x%x)".formatted(i + 1, bits.mask()), "<<", bits.shift()));
            }
        }
        if (variant instanceof Variant.Block) {
            define(word.macro(Macro.MAKE, variant), String.join(", ", parameters), joined(parts, shape.mark()));
        }
    }

    private void largeMacros(Variant variant, Seat.BitsOrMember place) {
        long half = 1L << place.small().count() - 1;
        define(word.macro(Macro.FITS, variant), "n", "(uint64_t)(n) + 0x%x < 0x%x".formatted(half, 2 * half));
        define(word.macro(Macro.IS_LARGE, variant), "x", "(" + ROOT + " & " + place.flag() + ") != 0");
        define(
                word.macro(Macro.MAKE_LARGE, variant),
                "block",
                joined(List.of(address()), arrangement.of(variant).mark() | place.flag()));
        String member = word.fields(variant).get(0).name();
        String value = "%s(x) ? (int64_t)%s(x)->%s : %s"
                .formatted(
                        word.macro(Macro.IS_LARGE, variant),
                        word.macro(Macro.AT, variant),
                        member,
                        read(place.small()));
        // A parameter would also replace a member of its name.
        String parameter = member.equals("x") ? "root" : "x";
        define(word.getter(variant, 0), parameter, value.replace("(x)", "(" + parameter + ")"));
    }

    /** Subtracting a known tag costs nothing, since it becomes part of each member's offset. */
    private String pointer(Variant variant, Arrangement.Case shape) {
        String cast = "(" + word.block(variant).spelling() + " *)";
        if (word.isInArena()) {
            return cast + "(void *)(pika_arena + 4 * (size_t)" + word.indexMacro() + "(x))";
        }
        return shape.fields().stream().allMatch(Seat.Member.class::isInstance)
                ? cast + (shape.mark() == 0 ? ROOT : "(" + ROOT + " - " + shape.mark() + ")")
                : cast + "(" + ROOT + " & ~(uintptr_t)" + ((1 << arrangement.spareBits()) - 1) + ")";
    }

    private String test(Variant variant, Arrangement.Case shape) {
        if (shape.mask() == 0 && shape.certainBlock().isPresent()) {
            return ROOT + " != 0";
        }
        String marked = (shape.mask() == -1 ? ROOT : "(" + ROOT + " & " + shape.mask() + ")") + " == " + shape.mark();
        return marked
                + shape.tag()
                        .map(tag -> " && *(const %s *)%s(x) == %d"
                                .formatted(tagType(tag).spelling(), word.macro(Macro.AT, variant), tag.value()))
                        .orElse("");
    }

    private String address() {
        return word.isInArena() ? shifted("(block)", "<<", arrangement.spareBits()) : "(uintptr_t)(block)";
    }

    private String joined(List<String> parts, long mark) {
        List<String> all = new ArrayList<>(parts);
        if (mark != 0 || all.isEmpty()) {
            all.add(Long.toString(mark));
        }
        return "(%s){(%s)(%s)}".formatted(word.type().name(), rootType(word), String.join(" | ", all));
    }

    private static String read(Seat.Bits bits) {
        return bits.isSigned()
                ? "(int64_t)((uint64_t)%s << %d) >> %d"
                        .formatted(ROOT, Long.SIZE - bits.shift() - bits.count(), Long.SIZE - bits.count())
                : "(int64_t)(%s & 0x%x)".formatted(shifted(ROOT, ">>", bits.shift()), bits.mask());
    }

    private static String shifted(String operand, String operator, int count) {
        return count == 0 ? operand : operand + " " + operator + " " + count;
    }

    private void define(String name, String parameters, String body) {
        text.append("#define %s(%s) (%s)\n".formatted(name, parameters, body));
    }
}
