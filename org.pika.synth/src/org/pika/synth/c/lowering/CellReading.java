package org.pika.synth.c.lowering;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pika.synth.c.lowering.CLayout.Member;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CHelper;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.CType;

/** Trusted step: which cells the members of the C stand for, and which procedures its functions. A certificate asks. */
public final class CellReading {
    private final CLayouts layouts;
    private final CSignatures signatures;
    private final CountFunctions counts;
    private final Map<String, Departure> departures;

    public CellReading(
            CLayouts layouts, CSignatures signatures, CountFunctions counts, Map<String, Departure> departures) {
        this.layouts = layouts;
        this.signatures = signatures;
        this.counts = counts;
        this.departures = departures;
    }

    /** Of a member that is reached through a pointer. One without a name may be another cell in each constructor. */
    public Optional<Integer> cell(CExpr place) {
        boolean isAtOffset = place instanceof CExpr.Support use && use.helper() == CHelper.TAG;
        if (!isAtOffset && !(place instanceof CExpr.Field)) {
            return Optional.empty();
        }
        CExpr block = place.operands().get(isAtOffset ? 1 : 0);
        List<Integer> cells = members(block)
                .filter(each -> CellLowering.field(block, each.getValue()).equals(place))
                .map(Map.Entry::getKey)
                .distinct()
                .toList();
        return cells.size() == 1 ? Optional.of(cells.get(0)) : Optional.empty();
    }

    private Stream<Map.Entry<Integer, Member>> members(CExpr block) {
        return layouts.behind(block.type()).filter(layout -> !layout.isArray()).stream()
                .flatMap(layout -> {
                    List<List<Member>> cells = layout.cells();
                    return IntStream.range(0, cells.size()).boxed().flatMap(cell -> cells.get(cell).stream()
                            .map(member -> Map.entry(cell, member)));
                });
    }

    public boolean isCount(CExpr place) {
        return place instanceof CExpr.Field field && field.member().equals(CLayout.COUNT.name());
    }

    /** Of the blocks that such a pointer points to. */
    public Optional<Integer> cells(CType pointer) {
        return layouts.behind(pointer).map(layout -> layout.representation().cells());
    }

    /** With all its inputs, of which its C may have lost some. */
    public CSignature signature(String procedure) {
        return signatures.of(procedure);
    }

    /** The procedure whose work a function does: that of its own name, or the copy or free that a count stands for. */
    public String procedure(String function) {
        return counts.original(function).orElse(function);
    }

    /** Whether the function of a procedure only calls the one that counts in its place. */
    public boolean delegates(String procedure) {
        return counts.isCopy(procedure);
    }

    public boolean isUnshare(String function) {
        return counts.isUnshare(function);
    }

    public Optional<Departure> departure(String procedure) {
        return Optional.ofNullable(departures.get(procedure));
    }
}
