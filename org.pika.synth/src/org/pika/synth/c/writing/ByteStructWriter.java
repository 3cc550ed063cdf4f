package org.pika.synth.c.writing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.pika.synth.c.lowering.CLayout;
import org.pika.synth.c.lowering.CLayout.Member;
import org.pika.synth.c.names.CLocalNames;
import org.pika.synth.c.names.CText;
import org.pika.synth.c.tree.CType;
import org.pika.synth.representation.Representation;

/** Writes the members of a struct whose layout states their bytes, and the assertions that C agrees. */
final class ByteStructWriter {
    private static final String INDENT = "    ";

    private static final String PROBES = """
            #define PIKA_LIES_AT(type, member, offset, size) (offsetof(type, member) == (offset) && sizeof(((type *)0)->member) == (size))
            #define PIKA_HAS_TYPE(type, member, wanted) _Generic(((type *)0)->member, wanted: 1, default: 0)
            """;

    private final StringBuilder text = new StringBuilder();
    private final Function<Member, String> declaration;
    private final CLocalNames padding;

    ByteStructWriter(Function<Member, String> declaration, CLocalNames padding) {
        this.declaration = declaration;
        this.padding = padding;
    }

    /** Members are aligned, so those that overlap all lie within the widest of them, and make one union. */
    String members(CLayout layout) {
        List<Member> rest = new ArrayList<>(inMemory(layout));
        int free = 0;
        while (!rest.isEmpty()) {
            Member widest = rest.get(0);
            List<Member> within = rest.stream()
                    .takeWhile(member -> member.offset() < widest.end())
                    .toList();
            pad(free, widest, INDENT);
            if (within.size() == 1) {
                line(INDENT, declaration.apply(widest));
            } else {
                union(within);
            }
            rest.subList(0, within.size()).clear();
            free = widest.end();
        }
        return text.toString();
    }

    private void union(List<Member> members) {
        int start = members.get(0).offset();
        List<List<Member>> lanes = new ArrayList<>();
        for (Member member : members) {
            Optional<List<Member>> lane = lanes.stream()
                    .filter(each -> each.get(each.size() - 1).end() <= member.offset())
                    .findFirst();
            lane.ifPresentOrElse(it -> it.add(member), () -> lanes.add(new ArrayList<>(List.of(member))));
        }
        // C++ has anonymous structs only as an extension.
        boolean hasStructs = members.stream().anyMatch(member -> member.offset() > start);
        line(INDENT, (hasStructs ? "__extension__ " : "") + "union {");
        for (List<Member> lane : lanes) {
            if (lane.size() == 1 && lane.get(0).offset() == start) {
                line(INDENT.repeat(2), declaration.apply(lane.get(0)));
                continue;
            }
            line(INDENT.repeat(2), "struct {");
            int free = start;
            for (Member member : lane) {
                pad(free, member, INDENT.repeat(3));
                line(INDENT.repeat(3), declaration.apply(member));
                free = member.end();
            }
            line(INDENT.repeat(2), "};");
        }
        line(INDENT, "};");
    }

    /** C fills a gap that alignment explains. */
    private void pad(int free, Member next, String indent) {
        int gap = next.offset() - free;
        if (gap >= next.width().bytes()) {
            line(indent, "uint8_t " + padding.fresh("padding") + "[" + gap + "];");
        }
    }

    private void line(String indent, String line) {
        text.append(indent).append(line).append('\n');
    }

    private static List<Member> inMemory(CLayout layout) {
        return layout.cells().stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingInt(Member::offset).thenComparingInt(member -> -member.end()))
                .toList();
    }

    /** For the source file, since they are C and not C++. */
    static String assertions(List<CLayout> layouts) {
        String all = layouts.stream()
                .filter(CLayout::statesBytes)
                .map(layout -> assertions(layout) + "\n")
                .collect(Collectors.joining());
        return all.isEmpty() ? "" : PROBES + "\n" + all;
    }

    private static String assertions(CLayout layout) {
        String type = ((CType.Pointer) layout.type()).target().spelling();
        Representation representation = layout.representation();
        boolean isPartial = representation.isPartial();
        StringBuilder text = new StringBuilder(assertion(
                "sizeof(" + type + (isPartial ? ") >= " : ") == ") + representation.bytes(),
                layout.name() + " has " + (isPartial ? "at least " : "") + representation.bytes() + " bytes"));
        for (Member member : inMemory(layout)) {
            if (member.isOpaque() || member.hasName() && !(member.type() instanceof CType.Value)) {
                String probe = "(" + type + ", " + member.name() + ", ";
                String place = "PIKA_LIES_AT" + probe + member.offset() + ", "
                        + member.width().bytes() + ")";
                text.append(assertion(
                        representation.struct().isEmpty() ? place : place + kind(member, " PIKA_HAS_TYPE" + probe),
                        layout.name() + " has " + member.storage().declare(member.name()) + " at byte "
                                + member.offset()));
            }
        }
        return text.toString();
    }

    /** C has many names for an integer of one size, so this only rules out the types that read the bits otherwise. */
    private static String kind(Member member, String hasType) {
        if (member.type().equals(CType.FLOAT)) {
            return " &&" + hasType + "double)";
        }
        List<String> wrong = new ArrayList<>();
        if (member.width().isNarrow() && member.type().equals(CType.WORD)) {
            wrong.add(
                    member.width().isSigned()
                            ? "u" + member.width().inC()
                            : member.width().inC().substring(1));
        }
        if (member.width().bytes() >= Float.BYTES) {
            wrong.add(member.width().isNarrow() ? "float" : "double");
        }
        return wrong.stream()
                .map(type -> " && !" + hasType.strip() + " " + type + ")")
                .collect(Collectors.joining());
    }

    private static String assertion(String condition, String claim) {
        return "_Static_assert(" + condition + ", " + CText.string("the layout " + claim) + ");\n";
    }
}
