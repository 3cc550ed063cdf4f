package org.pika.tests.soundness.generator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.pika.tests.soundness.generator.Callable.Slot;

/** The layouts of a program, and where its text names them. It has dice of its own, and so never sways the functions. */
final class Layouts {
    /** An implicit layout has its type's name. Only a hand-written one has a root. */
    record Head(String name, Type.Data type, Scheme.Kind kind, String root, List<String> parameters, boolean isExtern) {
        /** A layout of one instance takes no arguments. */
        String applied(Supplier<List<String>> arguments) {
            return type.isClosed() ? name : Text.applied(name, arguments.get());
        }
    }

    final Dice dice;
    final Names names;
    final Scheme scheme;
    final List<Head> heads = new ArrayList<>();

    /** By constructor and field, what a data declaration has in place of a type: a width or a layout. */
    final Map<String, Map<Integer, String>> stated = new HashMap<>();

    /** Another name for each of some layouts, by their text. */
    final Map<String, String> aliases = new HashMap<>();

    Layouts(Dice dice, Names names, Scheme scheme) {
        this.dice = dice;
        this.names = names;
        this.scheme = scheme;
    }

    List<Head> of(Type type) {
        return heads.stream()
                .filter(head -> head.type().matches(type, new HashMap<>()))
                .toList();
    }

    boolean hasSeveral(Type type) {
        return type.within()
                .anyMatch(part -> part instanceof Type.Data data
                        && heads.stream()
                                        .filter(head -> head.type().definition() == data.definition())
                                        .count()
                                > 1);
    }

    boolean narrows() {
        return scheme == Scheme.NARROW && dice.percent(40);
    }

    String width() {
        return dice.pick("I8 I8 I16 I16 I32 I32 I32 U8 U16 U32");
    }

    /** Some layout of the type. */
    String layout(Type type) {
        if (!(type instanceof Type.Data data)) {
            return type == Type.Scalar.INT && narrows() ? width() : type.text();
        }
        List<Head> choices = of(data);
        String text = choices.isEmpty()
                ? Text.applied(data.definition().name, arguments(data))
                : dice.pick(choices).applied(() -> arguments(data));
        return text.equals("Array U8") && dice.percent(60)
                ? "String"
                : dice.percent(50) ? aliases.getOrDefault(text, text) : text;
    }

    List<String> arguments(Type.Data type) {
        return type.arguments().stream()
                .map(part ->
                        part == Type.Scalar.INT && type.is(Definition.Kind.ARRAY) && narrows() ? "U8" : layout(part))
                .toList();
    }

    /** Without a choice by the signature or a {@code lower}, a type with two layouts is an error. */
    String lowered(Type type, String value, Scope scope) {
        boolean isWanted = type instanceof Type.Data
                ? hasSeveral(type) && !scope.anchored().contains(type) || dice.percent(4)
                : type == Type.Scalar.INT && narrows() && dice.percent(3);
        return isWanted ? "lower " + Text.atom(layout(type)) + " " + Text.atom(value) : value;
    }

    Slot slot(Type type) {
        if (type == Type.Scalar.INT && narrows() && dice.percent(30)) {
            return new Slot(type, width());
        }
        return dice.percent(6) ? fixedSlot(type) : new Slot(type);
    }

    Slot fixedSlot(Type type) {
        return new Slot(type, type instanceof Type.Data ? layout(type) : isPointable(type) ? "Ptr " + type.text() : "");
    }

    Callable at(Callable generic, Map<Type, Type> binding) {
        return generic.variables().isEmpty()
                ? generic
                : generic.at(slot -> new Slot(
                        slot.type().at(binding),
                        java.util.regex.Pattern.compile("(?<![\\w'])[i-l]\\b")
                                .matcher(slot.fixed())
                                .replaceAll(name -> Text.atom(layout(binding.get(new Type.Variable(name.group())))))));
    }

    /** The function's name, now and then under {@code instantiate}. */
    String callee(Callable callee) {
        return callee.takesInstantiate() && !callee.parameters().isEmpty() && dice.percent(12)
                ? "instantiate " + instance(callee) + " " + callee.name()
                : callee.name();
    }

    /** The forms of an {@code instantiate} or a {@code %generate}. */
    String instance(Callable callable) {
        return callable.parameters().stream()
                        .map(slot -> slot.type() instanceof Type.Data ? withMode(form(slot)) : form(slot))
                        .collect(Collectors.joining(", ", "[", "] "))
                + Text.atom(form(callable.result()));
    }

    private String withMode(String layout) {
        return dice.percent(40) ? layout : Text.atom(layout) + (dice.percent(85) ? "[mutable]" : "[readonly]");
    }

    private String form(Slot slot) {
        if (!slot.fixed().isEmpty()) {
            return slot.fixed();
        } else if (slot.type() instanceof Type.Arrow arrow) {
            return arrow.parts().stream()
                    .map(part -> part instanceof Type.Scalar ? part.text() : layout(part))
                    .collect(Collectors.joining(" -> "));
        }
        return isPointable(slot.type()) && dice.percent(8)
                ? "Ptr " + slot.type().text()
                : layout(slot.type());
    }

    private static boolean isPointable(Type type) {
        return type == Type.Scalar.INT || type == Type.Scalar.BOOL;
    }
}
