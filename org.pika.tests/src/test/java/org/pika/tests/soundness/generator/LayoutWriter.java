package org.pika.tests.soundness.generator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Type;
import org.pika.tests.soundness.generator.World.LayoutHead;

/** Declares layouts. All are named before any is defined, so that they can alternate. */
record LayoutWriter(World world, Dice dice, List<String> declarations) {
    private static final List<Long> WORDS = List.of(0L, 1L, 2L, 3L, -1L, 7L, 1L << 32, Long.MAX_VALUE, Long.MIN_VALUE);

    /** Leaves a type without a layout, so that it names its own. */
    void omit(Type type) {
        world.layouts.add(new LayoutHead(World.text(type), type, "", List.of()));
    }

    /** One layout for each mention of a type, of which about so many in a hundred are shared. */
    void declare(List<Type> types, int percentShared) {
        List<LayoutHead> heads = new ArrayList<>();
        for (Type type : types) {
            if (dice.percent(percentShared)) {
                LayoutHead head = new LayoutHead(world.names.type("S"), type, "", List.of());
                world.layouts.add(head);
                declarations.add(head.name() + " : " + World.text(type) + " >-> layout shared;");
            } else {
                heads.add(head(type));
            }
        }
        world.layouts.addAll(heads);
        for (LayoutHead head : heads) {
            String parameters =
                    head.parameters().stream().map(name -> ", " + name).collect(Collectors.joining());
            List<String> lines = new ArrayList<>();
            lines.add(head.name() + " : " + World.text(head.type()) + " >-> layout[" + head.root() + parameters + "];");
            lines.addAll(isPlain(head.type()) && dice.percent(80) ? words(head) : blocks(head));
            declarations.add(String.join("\n", lines));
        }
    }

    private boolean isPlain(Type type) {
        return world.types.get(type).stream()
                .allMatch(constructor -> constructor.fields().isEmpty());
    }

    private LayoutHead head(Type type) {
        List<String> names = new ArrayList<>();
        int further = isPlain(type) || dice.percent(60) ? 0 : dice.percent(70) ? 1 : 2;
        while (names.size() <= further) {
            names.add(world.names.variable(names));
        }
        return new LayoutHead(world.names.type("L"), type, names.get(0), names.subList(1, names.size()));
    }

    private List<Long> distinctWords() {
        return dice.shuffled(dice.percent(75) ? WORDS.subList(0, 4) : WORDS);
    }

    private List<String> words(LayoutHead head) {
        List<Long> words = distinctWords();
        return world.types.get(head.type()).stream()
                .map(constructor -> head.name() + " " + constructor.name() + " := " + head.root() + " == "
                        + words.get(constructor.index()) + ";")
                .toList();
    }

    private List<String> blocks(LayoutHead head) {
        List<Constructor> boxed = dice.shuffled(world.types.get(head.type()));
        List<String> lines = new ArrayList<>();
        boxed.stream()
                .filter(constructor -> constructor.fields().isEmpty())
                .findFirst()
                .ifPresent(empty -> {
                    if (dice.percent(85)) {
                        boxed.remove(empty);
                        lines.add(head.name() + " " + empty.name() + " := emp;");
                    }
                });
        List<Long> words = distinctWords();
        int offset = dice.percent(70) ? 0 : dice.between(1, 2);
        // The first constructor differs from the others in one cell, and they differ from each other in the next.
        boolean hasTwoLevels = boxed.size() > 2 && dice.percent(30);
        for (int i = 0; i < boxed.size(); i++) {
            Map<Integer, String> cells = new HashMap<>();
            if (boxed.size() > 1 || boxed.get(i).fields().isEmpty() || dice.percent(15)) {
                cells.put(offset, words.get(hasTwoLevels ? Math.min(i, 1) : i).toString());
            }
            if (hasTwoLevels && i > 0) {
                cells.put(offset + 1, words.get(i).toString());
            }
            lines.add(block(head, boxed.get(i), cells));
        }
        return lines;
    }

    private String block(LayoutHead head, Constructor constructor, Map<Integer, String> tags) {
        List<String> pointers = new ArrayList<>(head.parameters());
        pointers.add(head.root());
        List<String> taken = new ArrayList<>(pointers);
        List<String> contents = new ArrayList<>();
        List<String> parts = new ArrayList<>();
        for (Type type : constructor.fields()) {
            String field = world.names.variable(taken);
            taken.add(field);
            contents.add(field);
            if (type instanceof Type.Data) {
                parts.add(nested(head, type, field, pointers));
            }
        }
        String pattern = World.atom((constructor.name() + " " + String.join(" ", contents)).strip());
        pointers.stream()
                .filter(name -> dice.percent(name.equals(head.root()) ? 4 : 80))
                .forEach(contents::add);
        Map<Integer, String> cells = new HashMap<>(tags);
        int offset = 0;
        for (String content : dice.percent(50) ? contents : dice.shuffled(contents)) {
            while (cells.containsKey(offset) || dice.percent(7)) {
                offset++;
            }
            cells.put(offset, content);
        }
        parts.addAll(
                0,
                cells.entrySet().stream()
                        .map(cell -> (cell.getKey() == 0 ? head.root() : "(" + head.root() + "+" + cell.getKey() + ")")
                                + " :-> " + cell.getValue())
                        .toList());
        String body = String.join(dice.percent(85) ? ", " : " ** ", dice.percent(80) ? parts : dice.shuffled(parts));
        return head.name() + " " + pattern + " := " + body + ";";
    }

    private String nested(LayoutHead outer, Type type, String field, List<String> pointers) {
        LayoutHead inner = type.equals(outer.type()) && dice.percent(75) ? outer : dice.pick(world.layoutsOf(type));
        if (inner.parameters().isEmpty() || inner != outer && dice.percent(35)) {
            return inner.name() + " " + field;
        }
        return IntStream.range(0, inner.parameters().size())
                .mapToObj(i -> dice.percent(35) ? outer.root() : dice.pick(pointers))
                .collect(Collectors.joining(", ", inner.name() + " " + field + " [", "]"));
    }
}
