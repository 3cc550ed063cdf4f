package org.pika.tests.soundness.generator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.pika.tests.soundness.generator.Layouts.Head;
import org.pika.tests.soundness.generator.Scheme.Kind;

/** Declares layouts. All are named before any is defined, so that they can alternate. */
record LayoutWriter(Layouts layouts, Dice dice) {
    private static final int PERCENT_EXTERN = 50;
    /** Most programs would return or consume such a struct, and be refused. */
    private static final int PERCENT_PARTIAL = 10;

    private static final List<Long> WORDS = List.of(-1L, 1L << 32, Long.MAX_VALUE, Long.MIN_VALUE, 255L, 4095L);

    /** Gives each new type a layout or leaves it its own, and perhaps gives any type a second. */
    List<String> declare(List<Definition> fresh, List<Definition> own, List<Type.Data> used) {
        List<Head> heads = new ArrayList<>(fresh.stream()
                .map(type -> head(type.type(), layouts.scheme.kind(dice)))
                .toList());
        Type.Data again = dice.pick(
                used.stream().filter(type -> type.is(Definition.Kind.DECLARED)).toList());
        Kind kind = layouts.scheme.kind(dice);
        if (dice.percent(layouts.scheme.percentSecond)
                && kind != Kind.IMPLICIT
                && heads.stream()
                        .noneMatch(head ->
                                head.type().definition() == again.definition() && head.kind() == Kind.IMPLICIT)) {
            heads.add(head(dice.percent(30) ? again : again.definition().type(), kind));
        }
        layouts.heads.addAll(heads);
        own.forEach(type -> type.constructors.forEach(this::stateFields));
        return heads.stream()
                .filter(head -> head.kind() != Kind.IMPLICIT)
                .map(this::declaration)
                .toList();
    }

    String alias(Type type) {
        String layout = layouts.layout(type);
        String name = layouts.names.type("Laid");
        layouts.aliases.put(layout, name);
        return "type " + name + " := " + layout + ";";
    }

    private void stateFields(Constructor constructor) {
        Map<Integer, String> stated = new HashMap<>();
        for (int i = 0; i < constructor.fields().size(); i++) {
            Type field = constructor.fields().get(i);
            if (field == Type.Scalar.INT && layouts.narrows()) {
                stated.put(i, layouts.width());
            } else if (field instanceof Type.Data && field.isClosed() && dice.percent(10)) {
                stated.put(i, layouts.layout(field));
            }
        }
        layouts.stated.put(constructor.name(), stated);
    }

    private Head head(Type.Data type, Kind wanted) {
        Kind kind = wanted == Kind.WRITTEN && type.is(Definition.Kind.ABSTRACT) ? Kind.IMPLICIT : wanted;
        if (kind != Kind.WRITTEN) {
            return new Head(
                    kind == Kind.IMPLICIT ? type.definition().name : layouts.names.type("S"),
                    type,
                    kind,
                    "",
                    List.of(),
                    false);
        }
        // One struct cannot serve the instances of a generic layout.
        boolean isExtern = type.isClosed() && !type.definition().isEnumeration() && dice.percent(PERCENT_EXTERN);
        List<String> names = new ArrayList<>();
        int further = type.definition().isEnumeration() || dice.percent(65) ? 0 : dice.percent(70) ? 1 : 2;
        while (names.size() <= further) {
            names.add(variable(isExtern, names));
        }
        return new Head(layouts.names.type("L"), type, kind, names.get(0), names.subList(1, names.size()), isExtern);
    }

    /** The members of a struct have names that C takes as they are, and that differ in all constructors. */
    private String variable(boolean isMember, List<String> taken) {
        return isMember ? layouts.names.plain("member") : layouts.names.variable(taken);
    }

    private String struct(Head head) {
        String name = layouts.names.plain("own");
        return " extern %s\"%s.h\" \"struct %2$s\"".formatted(dice.percent(PERCENT_PARTIAL) ? "readonly " : "", name);
    }

    private String declaration(Head head) {
        String start = head.name() + " : " + head.type().text() + " >-> layout";
        if (head.kind() != Kind.WRITTEN) {
            return start
                    + (head.kind() == Kind.SHARED
                            ? " shared;"
                            : head.kind() == Kind.PACKED ? " packed;" : " packed arena;");
        }
        String parameters = head.parameters().stream().map(name -> ", " + name).collect(Collectors.joining());
        List<String> lines = new ArrayList<>(
                List.of(start + "[" + head.root() + parameters + "]" + (head.isExtern() ? struct(head) : "") + ";"));
        lines.addAll(head.type().definition().isEnumeration() && dice.percent(80) ? words(head) : blocks(head));
        return String.join("\n", lines);
    }

    private List<Long> distinctWords(Head head, boolean areSmall) {
        Stream<Long> small =
                LongStream.rangeClosed(0, head.type().constructors().size()).boxed();
        return dice.shuffled(
                Stream.concat(small, areSmall ? Stream.empty() : WORDS.stream()).toList());
    }

    private List<String> words(Head head) {
        Iterator<Long> words = distinctWords(head, dice.percent(75)).iterator();
        return head.type().constructors().stream()
                .map(constructor -> constant(head, constructor, words.next()))
                .toList();
    }

    private static String constant(Head head, Constructor constructor, long word) {
        return head.name() + " " + constructor.name() + " := " + head.root() + " == " + word + ";";
    }

    private List<String> blocks(Head head) {
        List<Constructor> boxed = new ArrayList<>();
        List<String> lines = new ArrayList<>();
        for (Constructor constructor : dice.shuffled(head.type().constructors())) {
            if (!constructor.fields().isEmpty() || dice.percent(20)) {
                boxed.add(constructor);
            } else if (lines.isEmpty()
                    && dice.percent(80)
                    && !head.type().definition().isEnumeration()) {
                lines.add(head.name() + " " + constructor.name() + " := emp;");
            } else {
                lines.add(constant(head, constructor, dice.percent(80) ? lines.size() + 1 : 4095 - lines.size()));
            }
        }
        boolean inBytes = dice.percent(layouts.scheme == Scheme.NARROW ? 75 : 25);
        String width = inBytes && dice.percent(80) ? layouts.width() : "";
        List<Long> words = distinctWords(head, !width.isEmpty() || dice.percent(75));
        int offset = CellPlan.bytes(width) * (dice.percent(70) ? 0 : dice.between(1, 2));
        // The first constructor differs from the others in one cell, and they differ from each other in the next.
        boolean hasTwoLevels = boxed.size() > 2 && dice.percent(30);
        for (int i = 0; i < boxed.size(); i++) {
            CellPlan cells = new CellPlan(head.root(), inBytes, dice);
            if (boxed.size() > 1 || boxed.get(i).fields().isEmpty() || dice.percent(15)) {
                cells.place(offset, words.get(hasTwoLevels ? Math.min(i, 1) : i).toString(), width);
            }
            if (hasTwoLevels && i > 0) {
                cells.place(offset + CellPlan.bytes(width), words.get(i).toString(), width);
            }
            // A member of a struct lies at one offset.
            lines.add(block(head, boxed.get(i), cells, inBytes, i == 0 || !head.isExtern()));
        }
        return lines;
    }

    private String block(Head head, Constructor constructor, CellPlan cells, boolean inBytes, boolean hasLinks) {
        Map<Integer, String> stated = layouts.stated.getOrDefault(constructor.name(), Map.of());
        List<String> pointers = new ArrayList<>(head.parameters());
        pointers.add(head.root());
        List<String> taken = new ArrayList<>(pointers);
        List<String> contents = new ArrayList<>();
        Map<String, String> widths = new HashMap<>();
        List<String> parts = new ArrayList<>();
        for (Type type : constructor.fields()) {
            String field = variable(head.isExtern(), taken);
            boolean isStated = stated.containsKey(contents.size());
            if (type instanceof Type.Data data
                    && (!isStated
                            || layouts.of(data).stream()
                                    .anyMatch(each -> each.kind() == Kind.IMPLICIT || dice.percent(40)))) {
                nested(head, data, field, pointers).ifPresent(parts::add);
            } else if (type == Type.Scalar.INT && isStated) {
                widths.put(field, inBytes ? stated.get(contents.size()) : "");
            } else if (type == Type.Scalar.INT ? layouts.narrows() : type == Type.Scalar.BOOL && inBytes) {
                widths.put(field, layouts.width());
            }
            taken.add(field);
            contents.add(field);
        }
        String pattern = Text.atom(Text.applied(constructor.name(), contents));
        pointers.stream()
                .filter(name -> hasLinks && dice.percent(name.equals(head.root()) ? 4 : 80))
                .forEach(contents::add);
        (dice.percent(50) ? contents : dice.shuffled(contents))
                .forEach(content -> cells.add(content, widths.getOrDefault(content, "")));
        parts.addAll(0, cells.parts());
        String body = String.join(dice.percent(85) ? ", " : " ** ", dice.percent(80) ? parts : dice.shuffled(parts));
        return head.name() + " " + pattern + " := " + body + ";";
    }

    private Optional<String> nested(Head outer, Type.Data type, String field, List<String> pointers) {
        boolean needsArguments = type.arguments().stream().anyMatch(layouts::hasSeveral);
        List<Head> choices = layouts.of(type);
        if (choices.isEmpty()) {
            return Optional.of(Text.applied(type.definition().name, layouts.arguments(type)) + " " + field)
                    .filter(part -> type.is(Definition.Kind.ARRAY) && (needsArguments || dice.percent(30)));
        }
        Head inner = type.equals(outer.type()) && dice.percent(50) ? outer : dice.pick(choices);
        String part = inner.applied(() -> needsArguments || dice.percent(25) ? layouts.arguments(type) : List.of())
                + " " + field;
        if (inner.parameters().isEmpty() || inner != outer && dice.percent(35)) {
            return Optional.of(part);
        }
        return Optional.of(inner.parameters().stream()
                .map(each -> dice.percent(35)
                        ? outer.root()
                        : dice.pick(outer.parameters().isEmpty() ? pointers : outer.parameters()))
                .collect(Collectors.joining(", ", part + " [", "]")));
    }
}
