package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.string;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pika.synth.c.lowering.CellReading;
import org.pika.synth.c.lowering.StructUse;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CHelper;
import org.pika.synth.c.tree.COperator;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Operator;
import org.pika.synth.ssl.UnaryOp;

/** The names of the members, operators and helpers in a file's C, each with its {@code sense} in {@code Printed.v}. */
final class Vocabulary {
    /** They stand only where a branch is impossible, or where a block is shared. */
    private static final Set<CHelper> NEVER_REACHED = Set.of(CHelper.ABORT, CHelper.ARRAY_RETAIN);

    private final CellReading cells;
    private final Map<String, Integer> strings = new HashMap<>();

    /** For each text, the senses that it has had. All but the first give it a longer name. */
    private final Map<String, List<Optional<String>>> uses = new HashMap<>();

    private final Map<String, String> senses = new LinkedHashMap<>();

    Vocabulary(CellReading cells) {
        this.cells = cells;
    }

    /** A string literal is numbered, since Coq reads long strings slowly. */
    String shortened(String text) {
        return text.startsWith("\"") ? "#" + strings.computeIfAbsent(text, key -> strings.size()) : text;
    }

    /** The name of the operation at the head of an expression, which has this text. */
    String name(String text, CExpr expression) {
        return name(text, sense(expression));
    }

    /** The tag of a struct that is built is no operand, since the sense has it. */
    List<CExpr> operands(CExpr expression) {
        return cells.structs().use(expression).orElse(null) instanceof StructUse.Builds builds
                ? builds.parts()
                : expression.operands();
    }

    /** The pointer to the head of a view is added later. */
    List<CExpr> arguments(CExpr.Call call) {
        return call.operands().stream()
                .filter(each -> !each.equals(cells.standIns().head()))
                .toList();
    }

    String address(String text, CExpr place) {
        return name(
                "&" + text,
                cells.isCount(place) ? Optional.of("Counts") : cells.cell(place).map(cell -> "Locates " + cell));
    }

    String truth() {
        return name("(bool)", Optional.of("Tells"));
    }

    /** Whether each member, macro and helper that a function uses has a sense. */
    boolean explains(CFunction function) {
        List<CExpr> unknown = new ArrayList<>();
        Stmt.visitExpressions(function.body(), part -> {
            boolean needsSense = part instanceof CExpr.Field && !cells.isCount(part)
                    || part instanceof CExpr.Support use && !NEVER_REACHED.contains(use.helper())
                    || part instanceof CExpr.Expansion
                    || part instanceof CExpr.Initialiser;
            if (needsSense && sense(part).isEmpty()) {
                unknown.add(part);
            }
        });
        return unknown.isEmpty();
    }

    /** Of a C function without a tree. */
    void define(String function, String sense) {
        senses.put(function, sense);
    }

    List<String> entries() {
        return senses.entrySet().stream()
                .map(each -> "(" + string(each.getKey()) + ", " + each.getValue() + ")")
                .toList();
    }

    private String name(String text, Optional<String> sense) {
        List<Optional<String>> known = uses.computeIfAbsent(text, key -> new ArrayList<>());
        if (!known.contains(sense)) {
            known.add(sense);
        }
        int index = known.indexOf(sense);
        String name = index == 0 ? text : text + "'" + index;
        sense.ifPresent(it -> senses.put(name, it));
        return string(name);
    }

    private Optional<String> sense(CExpr expression) {
        if (expression instanceof CExpr.Operation operation) {
            return ofOperator(operation);
        } else if (expression instanceof CExpr.Support use && use.helper() != CHelper.TAG) {
            return ofHelper(use);
        }
        return cells.structs().use(expression).map(Vocabulary::ofStruct).or(() -> cells.cell(expression)
                .map(cell -> "Reads " + cell));
    }

    private static String ofStruct(StructUse use) {
        return use.match(
                builds -> "Builds " + builds.variant().index(),
                takes -> "Takes " + Gallina.list(takes.variants(), each -> String.valueOf(each.index())) + " "
                        + takes.part(),
                sorts -> "Sorts "
                        + Gallina.list(
                                sorts.answers().entrySet(),
                                each -> "(" + test(each.getKey()) + ", " + each.getValue() + ")"));
    }

    private static String test(Variant variant) {
        return variant instanceof Variant.Immediate immediate
                ? "IsWord " + Gallina.number(immediate.word())
                : "IsStruct " + variant.index();
    }

    private static Optional<String> ofOperator(CExpr.Operation operation) {
        COperator operator = operation.operator();
        boolean onFloats = operation.operands().get(0).type().equals(CType.FLOAT);
        if (operator == COperator.CAST) {
            return Optional.of(operation.type().equals(CType.ADDRESS) ? "Measures" : "Converts");
        } else if (onFloats) {
            return operator == COperator.NEGATE ? unary(operator.symbol()) : binary(operator.symbol(), true);
        } else if (operator == COperator.DIVIDE || operator == COperator.REMAINDER) {
            return binary((operator == COperator.DIVIDE ? CHelper.DIVIDE : CHelper.REMAINDER).cName(), false);
        }
        return Optional.empty();
    }

    private Optional<String> ofHelper(CExpr.Support use) {
        List<CExpr> operands = use.operands();
        return switch (use.helper()) {
            case NEW, NEW_EXTERN, ARENA_NEW ->
                cells.structs().cells(use).or(() -> cells.cells(use.type())).map(count -> "Allocates " + count);
            case FREE, FREE_EXTERN, ARENA_FREE ->
                cells.structs()
                        .cells(use)
                        .or(() -> cells.cells(operands.get(0).type()))
                        .map(count -> "Frees " + count);
            case FIT -> Optional.of("Fits " + number(operands.get(1)) + " " + number(operands.get(2)));
            case TRAP, TRAP_AT_VALUE -> Optional.of("Traps");
            case REUSE -> Optional.of("Keeps");
            case LET_GO -> Optional.of("LetsGo");
            case IS_UNIQUE -> Optional.of("IsUnique");
            case SELECT -> Optional.of("Computes Select");
            case NEGATE -> Optional.of("Negates");
            default ->
                binary(use.helper().cName(), false).or(() -> unary(use.helper().cName()));
        };
    }

    private static String number(CExpr literal) {
        return Gallina.number(((CExpr.Literal) literal).value());
    }

    private static Optional<String> binary(String inC, boolean onFloats) {
        return Stream.of(Operator.values())
                .filter(row -> row.spelling().c().equals(inC)
                        && CType.of(row.operand()).equals(CType.FLOAT) == onFloats)
                .findFirst()
                .map(row -> "As (\"a\" " + row.spelling().coq() + " \"b\")");
    }

    private static Optional<String> unary(String inC) {
        return Stream.of(UnaryOp.values())
                .filter(op -> op.isOnFloats() && op.row().c().equals(inC))
                .findFirst()
                .map(op -> "As (" + op.row().coq() + " \"a\")");
    }
}
