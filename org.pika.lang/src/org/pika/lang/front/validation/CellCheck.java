package org.pika.lang.front.validation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.pika.lang.errors.LayoutProblem;
import org.pika.lang.errors.Problem;
import org.pika.lang.errors.WidthProblem;
import org.pika.lang.front.resource.FileIndex;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.front.types.WrittenType;
import org.pika.lang.pika.Cell;
import org.pika.lang.pika.Emp;
import org.pika.lang.pika.Enumerator;
import org.pika.lang.pika.FieldLayout;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.source.SourceLimits;
import org.pika.synth.representation.Extent;
import org.pika.synth.ssl.Width;

/** The bytes of one equation's cells: each within the limit, as wide as its content allows, aligned, and apart. */
final class CellCheck {
    private final LayoutEquation equation;
    private final Consumer<Problem> report;

    /** By offset. */
    private final TreeMap<Integer, Occupied> occupied = new TreeMap<>();

    private record Occupied(Extent extent, String content, boolean isWord) {}

    CellCheck(LayoutEquation equation, Consumer<Problem> report) {
        this.equation = equation;
        this.report = report;
    }

    /** Takes the bytes of a cell, and gives its width unless something is wrong. A tag or a link has no type. */
    Optional<Width> claim(Cell cell, String content, Optional<WrittenType> type) {
        boolean countsBytes = cell.getByteOffset() != null;
        long offset = Syntax.offset(cell);
        if (offset / Extent.CELL_BYTES > SourceLimits.CELL_OFFSET) {
            report.accept(
                    countsBytes
                            ? new LayoutProblem.CellTooFar(
                                    Places.of(cell, Literals.CELL__BYTE_OFFSET),
                                    "byte",
                                    cell.getByteOffset(),
                                    Extent.bytes(SourceLimits.CELL_OFFSET + 1) - 1)
                            : new LayoutProblem.CellTooFar(
                                    Places.of(cell, Literals.CELL__OFFSET),
                                    "cell",
                                    cell.getOffset(),
                                    SourceLimits.CELL_OFFSET));
            return Optional.empty();
        }
        return width(cell, content, type)
                .filter(width -> claim(
                        cell,
                        new Occupied(Extent.at((int) offset, width), content, !countsBytes && !width.isNarrow())));
    }

    private boolean claim(Cell cell, Occupied wanted) {
        Extent extent = wanted.extent;
        if (extent.offset() % extent.width() != 0) {
            report.accept(new WidthProblem.Misaligned(
                    Places.of(cell), wanted.content, extent, free(extent.width(), extent.offset())));
            return false;
        }
        Optional<Occupied> earlier = Optional.ofNullable(occupied.lowerEntry(extent.end()))
                .map(Map.Entry::getValue)
                .filter(other -> other.extent.overlaps(extent));
        earlier.ifPresentOrElse(
                other -> report.accept(
                        other.isWord && wanted.isWord
                                ? new LayoutProblem.CellOverlap(
                                        Places.of(cell), extent.cell(), other.content, wanted.content, freeCell())
                                : new WidthProblem.BytesOverlap(
                                        Places.of(cell),
                                        other.content,
                                        other.extent,
                                        wanted.content,
                                        extent,
                                        free(extent.width(), 0))),
                () -> occupied.put(extent.offset(), wanted));
        return earlier.isEmpty();
    }

    /** The first word that nothing lies in, as it is written. */
    String freeCell() {
        return new LayoutSketch(equation.getLayout(), List.of())
                .cell(firstFree(Extent.CELL_BYTES, 0) / Extent.CELL_BYTES);
    }

    private String free(int bytes, int from) {
        return "(" + equation.getLayout().getParameters().get(0).getName() + "@" + firstFree(bytes, from) + ")";
    }

    private int firstFree(int bytes, int from) {
        int offset = roundedUp(from, bytes);
        for (Occupied each : occupied.values()) {
            if (each.extent.offset() < offset + bytes && offset < each.extent.end()) {
                offset = roundedUp(each.extent.end(), bytes);
            }
        }
        return offset;
    }

    private static int roundedUp(int offset, int alignment) {
        return (offset + alignment - 1) / alignment * alignment;
    }

    private Optional<Width> width(Cell cell, String content, Optional<WrittenType> type) {
        Width declared = type.flatMap(WrittenType::width).orElse(Width.WORD);
        if (cell.getWidth() == null) {
            return Optional.of(declared);
        }
        WrittenType written = WrittenType.of(cell.getWidth());
        if (written.type().isErroneous()) {
            return Optional.empty();
        }
        Optional<String> obstacle = written.width().isEmpty()
                ? Optional.of("that is no width")
                : written.width().get().isNarrow()
                        ? obstacle(cell, written.width().get(), type)
                        : Optional.of("its type makes it `" + declared.inPika() + "`")
                                .filter(why -> declared.isNarrow());
        obstacle.ifPresent(why -> report.accept(
                new WidthProblem.InvalidWidth(Places.of(cell.getWidth()), content, Places.text(cell.getWidth()), why)));
        return written.width().filter(width -> obstacle.isEmpty());
    }

    /** Why the cell's content cannot be so narrow. */
    private Optional<String> obstacle(Cell cell, Width width, Optional<WrittenType> written) {
        if (cell.getTag() != null) {
            return Optional.of("it does not fit")
                    .filter(why -> !width.holds(Syntax.value(cell.getTag()).orElse(0)));
        }
        if (written.isEmpty()) {
            return Optional.of("it is a pointer");
        }
        SourceType type = written.get().type();
        if (type.isErroneous() || type.equals(SourceType.Basic.INT) || type.equals(SourceType.Basic.BOOL)) {
            return Optional.empty();
        }
        if (!(type instanceof SourceType.Data data)
                || !data.declaration().getConstructors().stream()
                        .allMatch(each -> each.getFields().isEmpty())) {
            return Optional.of("its type is `" + type.show() + "`");
        }
        Optional<LayoutDeclaration> inner = equation.getParts().stream()
                .filter(part -> part instanceof FieldLayout laid && laid.getField() == cell.getContent())
                .map(part -> Syntax.layoutOf((FieldLayout) part))
                .filter(layout -> Syntax.isResolved(layout) && !Syntax.isChosen(layout))
                .map(LayoutDeclaration.class::cast)
                .findFirst();
        boolean fits = inner.map(layout -> FileIndex.equationsOf(layout).stream()
                        .flatMap(each -> each.getParts().stream())
                        .allMatch(part -> part instanceof Emp
                                || part instanceof Enumerator word
                                        && word.getWord() != null
                                        && width.holds(
                                                Syntax.value(word.getWord()).orElse(0))))
                .orElseGet(
                        () -> width.holds(data.declaration().getConstructors().size() - 1));
        return Optional.of("not all its values are numbers that fit").filter(why -> !fits);
    }
}
