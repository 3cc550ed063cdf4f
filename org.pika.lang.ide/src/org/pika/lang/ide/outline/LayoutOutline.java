package org.pika.lang.ide.outline;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.pika.lang.ide.api.OutlineNode;
import org.pika.lang.ide.api.OutlineNode.Kind;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.model.Nodes;
import org.pika.lang.pika.Cell;
import org.pika.lang.pika.Emp;
import org.pika.lang.pika.Enumerator;
import org.pika.lang.pika.FieldLayout;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.PatternSyntax;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.resource.Syntax;
import org.pika.synth.representation.Extent;

/** The entry of a layout: its constructors, and under each the cells in the order of their offsets. */
final class LayoutOutline {
    private static final BigInteger CELL_BYTES = BigInteger.valueOf(Extent.CELL_BYTES);

    private LayoutOutline() {}

    static OutlineNode of(Group group, List<LayoutEquation> equations) {
        Optional<LayoutDeclaration> declaration = group.first(LayoutDeclaration.class);
        List<OutlineNode> cases = new ArrayList<>();
        equations.forEach(equation -> layoutCase(equation).ifPresent(cases::add));
        String size = equations.stream()
                .flatMap(equation -> Nodes.only(Cell.class, equation.getParts()).stream())
                .map(cell -> BigInteger.valueOf(Syntax.offset(cell))
                        .add(BigInteger.ONE)
                        .multiply(CELL_BYTES))
                .max(Comparator.naturalOrder())
                .map(bytes -> bytes + " bytes")
                .orElse(equations.isEmpty() ? "" : "no memory");
        Span name = Nodes.headSpan(
                declaration.isPresent() ? declaration.get() : group.members().get(0));
        return new OutlineNode(group.owner(), size, Kind.LAYOUT, group.span(), name, List.copyOf(cases));
    }

    private static Optional<OutlineNode> layoutCase(LayoutEquation equation) {
        PatternSyntax pattern = Syntax.ungroup(equation.getPattern());
        if (pattern == null || Nodes.text(pattern).isEmpty()) {
            return Optional.empty();
        }
        List<OutlineNode> cells = Nodes.only(Cell.class, equation.getParts()).stream()
                .sorted(Comparator.comparing(Syntax::offset))
                .flatMap(cell -> cell(cell, equation).stream())
                .toList();
        return Optional.of(new OutlineNode(
                Nodes.head(pattern),
                word(equation),
                Kind.LAYOUT_CASE,
                Nodes.span(equation),
                Nodes.headSpan(pattern),
                cells));
    }

    /** The value of a constructor that has no block. */
    private static String word(LayoutEquation equation) {
        if (!Nodes.only(Emp.class, equation.getParts()).isEmpty()) {
            return "null";
        }
        return Nodes.only(Enumerator.class, equation.getParts()).stream()
                .filter(enumerator -> enumerator.getWord() != null)
                .map(enumerator -> "= " + Nodes.text(enumerator.getWord()))
                .findFirst()
                .orElse("");
    }

    private static Optional<OutlineNode> cell(Cell cell, LayoutEquation equation) {
        String content =
                cell.getTag() == null ? Nodes.text(cell, Literals.CELL__CONTENT) : "tag " + Nodes.text(cell.getTag());
        if (content.isEmpty()) {
            return Optional.empty();
        }
        String nested = Nodes.only(FieldLayout.class, equation.getParts()).stream()
                .filter(field -> Nodes.text(field, Literals.FIELD_LAYOUT__FIELD).equals(content))
                .map(field -> " \u2192 " + Nodes.head(field))
                .findFirst()
                .orElse("");
        Span span = Nodes.span(cell);
        return Optional.of(
                new OutlineNode(content, "+" + Syntax.offset(cell) + nested, Kind.CELL, span, span, List.of()));
    }
}
