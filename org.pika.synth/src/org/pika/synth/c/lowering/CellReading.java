package org.pika.synth.c.lowering;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.c.lowering.CLayout.Member;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CHelper;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.CType;

/** Trusted step: which cells the members of the C stand for, and which procedures its functions. A certificate asks. */
public final class CellReading {
    private static final CExpr ANY_BLOCK = new CExpr.Variable("block", CType.OPAQUE);

    private final CLayouts layouts;
    private final StructReading structs;
    private final CSignatures signatures;
    private final CountFunctions counts;
    private final ArrayStandIns standIns;
    private final Map<String, ProcedureRevision> revisions;

    /** For each layout, the cells that each access stands for. */
    private final Map<String, SetMultimap<CExpr, Integer>> places = new HashMap<>();

    public CellReading(
            CLayouts layouts,
            CSignatures signatures,
            CountFunctions counts,
            ArrayStandIns standIns,
            Map<String, ProcedureRevision> revisions) {
        this.layouts = layouts;
        this.structs = new StructReading(layouts);
        this.signatures = signatures;
        this.counts = counts;
        this.standIns = standIns;
        this.revisions = revisions;
    }

    /** Of a member that is reached through a pointer. One without a name may be another cell in each constructor. */
    public Optional<Integer> cell(CExpr place) {
        boolean isAtOffset = place instanceof CExpr.Support use && use.helper() == CHelper.TAG;
        if (!isAtOffset && !(place instanceof CExpr.Field)) {
            return Optional.empty();
        }
        CExpr block = place.operands().get(isAtOffset ? 1 : 0);
        Set<Integer> found = layouts.behind(block.type())
                .filter(layout -> !layout.isArray())
                .map(layout -> places.computeIfAbsent(layout.name(), name -> places(layout))
                        .get(place.map(operand -> operand == block ? ANY_BLOCK : operand)))
                .orElse(Set.of());
        return found.size() == 1 ? Optional.of(found.iterator().next()) : structs.cell(place);
    }

    private static SetMultimap<CExpr, Integer> places(CLayout layout) {
        SetMultimap<CExpr, Integer> cells = HashMultimap.create();
        for (int cell = 0; cell < layout.cells().size(); cell++) {
            for (Member member : layout.cells().get(cell)) {
                cells.put(CellLowering.field(ANY_BLOCK, member), cell);
            }
        }
        return cells;
    }

    public StructReading structs() {
        return structs;
    }

    /** The copies and frees that C does not call, each with its layout. */
    public Map<String, String> needless() {
        return counts.needless();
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

    /** The procedure whose work a function does: that of its own name, or that for which a count, a view or a round trip stands. */
    public String procedure(String function) {
        return counts.original(function).orElse(standIns.originals().getOrDefault(function, function));
    }

    /** Whether the function of a procedure only calls the one that counts in its place. */
    public boolean delegates(String procedure) {
        return counts.isCopy(procedure);
    }

    public boolean isUnshare(String function) {
        return counts.isUnshare(function);
    }

    public ArrayStandIns standIns() {
        return standIns;
    }

    public ProcedureRevision revision(String procedure) {
        return revisions.get(procedure);
    }
}
