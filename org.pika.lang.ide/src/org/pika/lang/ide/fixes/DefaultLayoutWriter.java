package org.pika.lang.ide.fixes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.ide.model.VisibleDeclarations;
import org.pika.lang.ide.text.SourceTokens;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.NamedType;
import org.pika.lang.pika.ScalarType;
import org.pika.lang.pika.TypeSyntax;

/**
 * Writes the plain layout of a type: an enumeration if no constructor has fields; otherwise null for the first
 * that has none, and blocks, tagged if there are several. The types of fields get a layout too if they lack one.
 */
public final class DefaultLayoutWriter {
    private static final String ROOT = "x";

    /** Nobody would read more as one fix, and the work for a chain of types would be quadratic. */
    private static final int MOST_LAYOUTS = 16;

    private final VisibleDeclarations visible;
    private final Set<String> taken = new HashSet<>();
    private final Map<DataDeclaration, String> names = new HashMap<>();
    private final Deque<DataDeclaration> unwritten = new ArrayDeque<>();

    private DefaultLayoutWriter(VisibleDeclarations visible) {
        this.visible = visible;
    }

    /** The declarations, without a last line break; none if the type is broken or has a field that is out of sight. */
    public static Optional<String> write(DataDeclaration type, VisibleDeclarations visible) {
        DefaultLayoutWriter writer = new DefaultLayoutWriter(visible);
        writer.declare(type);
        List<String> layouts = new ArrayList<>();
        while (!writer.unwritten.isEmpty()) {
            DataDeclaration next = writer.unwritten.remove();
            if (layouts.size() == MOST_LAYOUTS || !writer.isWritable(next)) {
                return Optional.empty();
            }
            layouts.add(writer.layout(next));
        }
        return Optional.of(String.join("\n\n", layouts));
    }

    private String declare(DataDeclaration type) {
        unwritten.add(type);
        names.put(
                type,
                fresh(type.getName() + "Layout", name -> visible.type(name).isEmpty() && taken.add(name)));
        return names.get(type);
    }

    private boolean isWritable(DataDeclaration type) {
        return visible.type(type.getName()).equals(Optional.of(type))
                && !type.getConstructors().isEmpty()
                && type.getConstructors().stream()
                        .allMatch(constructor -> constructor.getName() != null
                                && fields(constructor).stream()
                                        .allMatch(field -> field instanceof ScalarType || dataType(field) != null));
    }

    private String layout(DataDeclaration type) {
        List<ConstructorDeclaration> constructors = type.getConstructors();
        List<ConstructorDeclaration> bare =
                constructors.stream().filter(each -> each.getFields().isEmpty()).toList();
        List<ConstructorDeclaration> blocks = new ArrayList<>(constructors);
        bare.stream().findFirst().ifPresent(blocks::remove);

        String name = names.get(type);
        StringBuilder text = new StringBuilder(name + " : " + type.getName() + " >-> layout[" + ROOT + "];");
        for (ConstructorDeclaration constructor : constructors) {
            text.append("\n" + name + " ");
            if (bare.size() == constructors.size()) {
                text.append(constructor.getName() + " := " + ROOT + " == " + constructors.indexOf(constructor));
            } else if (blocks.contains(constructor)) {
                text.append(
                        block(constructor, blocks.size() > 1 ? List.of("" + blocks.indexOf(constructor)) : List.of()));
            } else {
                text.append(constructor.getName() + " := emp");
            }
            text.append(';');
        }
        return text.toString();
    }

    private String block(ConstructorDeclaration constructor, List<String> tag) {
        List<String> variables = fieldNames(constructor);
        List<String> contents = new ArrayList<>(tag);
        contents.addAll(variables);
        List<String> parts = new ArrayList<>();
        for (int offset = 0; offset < contents.size(); offset++) {
            parts.add((offset == 0 ? ROOT : "(" + ROOT + "+" + offset + ")") + " :-> " + contents.get(offset));
        }
        List<TypeSyntax> fields = fields(constructor);
        for (int index = 0; index < fields.size(); index++) {
            DataDeclaration type = dataType(fields.get(index));
            if (type != null) {
                parts.add(layoutFor(type) + " " + variables.get(index));
            }
        }
        String pattern = variables.isEmpty()
                ? constructor.getName()
                : variables.stream().collect(Collectors.joining(" ", "(" + constructor.getName() + " ", ")"));
        return pattern + " := " + String.join(", ", parts);
    }

    private String layoutFor(DataDeclaration type) {
        if (names.containsKey(type)) {
            return names.get(type);
        }
        return visible.layoutsOf(type).isEmpty()
                ? declare(type)
                : visible.layoutsOf(type).get(0).getName();
    }

    /** Distinct variables for the fields of a constructor, named after their types. */
    public static List<String> fieldNames(ConstructorDeclaration constructor) {
        List<TypeSyntax> fields = fields(constructor);
        long recursive = fields.stream()
                .filter(field -> dataType(field) == constructor.eContainer())
                .count();
        Set<String> used = new HashSet<>(Set.of(ROOT));
        List<String> variables = new ArrayList<>();
        for (TypeSyntax field : fields) {
            DataDeclaration type = dataType(field);
            String name;
            if (type == null) {
                name = field instanceof ScalarType scalar && "Bool".equals(scalar.getName()) ? "flag" : "value";
            } else if (type != constructor.eContainer()) {
                name = type.getName().substring(0, 1).toLowerCase(Locale.ROOT)
                        + type.getName().substring(1);
            } else if (recursive == 2) {
                name = used.contains("left") ? "right" : "left";
            } else {
                name = recursive == 1 ? "next" : "child";
            }
            variables.add(fresh(SourceTokens.isName(name) ? name : name + "Field", used::add));
        }
        return variables;
    }

    private static List<TypeSyntax> fields(ConstructorDeclaration constructor) {
        return constructor.getFields().stream().map(Syntax::ungroup).toList();
    }

    private static DataDeclaration dataType(TypeSyntax field) {
        return field instanceof NamedType named && named.getDeclaration() instanceof DataDeclaration type ? type : null;
    }

    private static String fresh(String wanted, Predicate<String> claim) {
        String name = wanted;
        for (int number = 2; !claim.test(name); number++) {
            name = wanted + number;
        }
        return name;
    }
}
