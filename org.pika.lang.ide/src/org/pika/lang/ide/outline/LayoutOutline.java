package org.pika.lang.ide.outline;

import com.google.common.collect.Iterables;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.types.WrittenType;
import org.pika.lang.ide.api.OutlineNode;
import org.pika.lang.ide.api.OutlineNode.Kind;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.model.SyntaxNodes;
import org.pika.lang.pika.Cell;
import org.pika.lang.pika.ConstructorPattern;
import org.pika.lang.pika.Emp;
import org.pika.lang.pika.Enumerator;
import org.pika.lang.pika.FieldLayout;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.PatternSyntax;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.TypeSyntax;
import org.pika.synth.representation.Extent;
import org.pika.synth.ssl.Width;

/** The entry of a layout: its constructors, and under each the cells in the order of their offsets. */
final class LayoutOutline {

    private LayoutOutline() {}

    static OutlineNode of(DeclarationGroup group, List<LayoutEquation> equations) {
        Optional<LayoutDeclaration> declaration = group.first(LayoutDeclaration.class);
        List<OutlineNode> cases = new ArrayList<>();
        equations.forEach(equation -> layoutCase(equation).ifPresent(cases::add));
        List<Cell> all = equations.stream()
                .flatMap(equation -> SyntaxNodes.only(Cell.class, equation.getParts()).stream())
                .toList();
        long alignment =
                all.stream().mapToInt(cell -> width(cell).bytes()).max().orElse(1);
        String size = all.stream()
                .map(cell -> BigInteger.valueOf(Syntax.offset(cell) / alignment)
                        .add(BigInteger.ONE)
                        .multiply(BigInteger.valueOf(alignment)))
                .max(Comparator.naturalOrder())
                .map(bytes -> bytes + " bytes")
                .orElse(
                        equations.isEmpty()
                                ? declaration
                                        .map(layout ->
                                                layout.isArena() ? layout.getKind() + " arena" : layout.getKind())
                                        .orElse("")
                                : "no memory");
        Span name = SyntaxNodes.headSpan(
                declaration.isPresent() ? declaration.get() : group.members().get(0));
        return new OutlineNode(group.owner(), size, Kind.LAYOUT, group.span(), name, List.copyOf(cases));
    }

    private static Optional<OutlineNode> layoutCase(LayoutEquation equation) {
        PatternSyntax pattern = Syntax.ungroup(equation.getPattern());
        if (pattern == null || SyntaxNodes.text(pattern).isEmpty()) {
            return Optional.empty();
        }
        List<OutlineNode> cells = SyntaxNodes.only(Cell.class, equation.getParts()).stream()
                .sorted(Comparator.comparing(Syntax::offset))
                .flatMap(cell -> cell(cell, equation).stream())
                .toList();
        return Optional.of(new OutlineNode(
                SyntaxNodes.head(pattern),
                word(equation),
                Kind.LAYOUT_CASE,
                SyntaxNodes.span(equation),
                SyntaxNodes.headSpan(pattern),
                cells));
    }

    /** The value of a constructor that has no block. */
    private static String word(LayoutEquation equation) {
        if (!SyntaxNodes.only(Emp.class, equation.getParts()).isEmpty()) {
            return "null";
        }
        return SyntaxNodes.only(Enumerator.class, equation.getParts()).stream()
                .filter(enumerator -> enumerator.getWord() != null)
                .map(enumerator -> "= " + SyntaxNodes.text(enumerator.getWord()))
                .findFirst()
                .orElse("");
    }

    private static Optional<OutlineNode> cell(Cell cell, LayoutEquation equation) {
        String content = cell.getTag() == null
                ? SyntaxNodes.text(cell, Literals.CELL__CONTENT)
                : "tag " + SyntaxNodes.text(cell.getTag());
        if (content.isEmpty()) {
            return Optional.empty();
        }
        String nested = SyntaxNodes.only(FieldLayout.class, equation.getParts()).stream()
                .filter(field ->
                        SyntaxNodes.text(field, Literals.FIELD_LAYOUT__FIELD).equals(content))
                .map(field -> " \u2192 " + SyntaxNodes.head(field))
                .findFirst()
                .orElse("");
        Span span = SyntaxNodes.span(cell);
        return Optional.of(new OutlineNode(content, place(cell) + nested, Kind.CELL, span, span, List.of()));
    }

    private static String place(Cell cell) {
        String offset = cell.getByteOffset() == null
                ? "+" + Syntax.offset(cell) / Extent.CELL_BYTES
                : "@" + Syntax.offset(cell);
        return width(cell).isNarrow() ? offset + " " + width(cell).inPika() : offset;
    }

    /** That which the cell states, or else the declaration of its field. */
    private static Width width(Cell cell) {
        TypeSyntax written = cell.getWidth();
        if (written == null
                && Syntax.ungroup(((LayoutEquation) cell.eContainer()).getPattern())
                        instanceof ConstructorPattern pattern
                && Syntax.isResolved(pattern.getConstructor())) {
            int index = Iterables.indexOf(pattern.getFields(), field -> Syntax.ungroup(field) == cell.getContent());
            written = index < 0 ? null : Iterables.get(pattern.getConstructor().getFields(), index, null);
        }
        return written == null ? Width.WORD : WrittenType.of(written).width().orElse(Width.WORD);
    }
}
