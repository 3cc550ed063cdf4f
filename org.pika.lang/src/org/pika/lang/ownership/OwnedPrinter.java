package org.pika.lang.ownership;

import static org.pika.lang.middle.flat.FlatPrinter.value;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pika.lang.middle.flat.FlatPrinter;
import org.pika.lang.middle.flat.Value;

/** Prints procedures, a step a line. */
public final class OwnedPrinter implements Step.Visitor, Exit.Visitor {
    private final StringBuilder text = new StringBuilder();
    private int depth;

    private OwnedPrinter() {}

    public static String print(Translation translation) {
        OwnedPrinter printer = new OwnedPrinter();
        translation.procedures().forEach(printer::procedure);
        return printer.text.toString();
    }

    private void procedure(OwnedProcedure procedure) {
        List<String> parameters = new ArrayList<>();
        procedure
                .head()
                .arguments()
                .forEach(each ->
                        parameters.add(FlatPrinter.binder(each.variable().variable())));
        procedure
                .bounds()
                .forEach(bound -> parameters.add(
                        value(bound.parameter()) + " fits " + bound.width().inPika()));
        procedure.head().spares().forEach(spare -> parameters.add("spare " + value(spare)));
        procedure.head().linkParameters().forEach(link -> parameters.add("link " + value(link)));
        StringBuilder traits = new StringBuilder(procedure.body().isEmpty() ? "foreign " : "");
        procedure.traits().forEach(trait -> traits.append(trait.name().toLowerCase(Locale.ROOT))
                .append(' '));
        line(traits + procedure.signature().name() + list(parameters.stream()));
        procedure.body().ifPresent(this::nested);
    }

    private void nested(Sequence sequence) {
        depth++;
        sequence(sequence);
        depth--;
    }

    private void sequence(Sequence sequence) {
        sequence.steps().forEach(step -> step.accept(this));
        sequence.exit().accept(this);
    }

    private void line(String line) {
        text.append(FlatPrinter.indent(depth)).append(line).append('\n');
    }

    private static String list(Stream<String> items) {
        return items.collect(Collectors.joining(", ", "(", ")"));
    }

    private static String links(List<Value> links) {
        return links.isEmpty() ? "" : " under " + list(links.stream().map(FlatPrinter::value));
    }

    private static String operand(Operand operand) {
        return switch (operand.transfer()) {
            case PLAIN -> value(operand.word());
            case ADDRESS -> "&" + value(operand.word());
            case BORROW -> "borrow " + value(operand.word());
            case MOVE -> "move " + value(operand.word());
        };
    }

    private static String ghost(Ghost ghost) {
        return ghost.match(
                of -> value(of.value()), constant -> constant.constructor().name());
    }

    static String target(Target target) {
        return target.match(
                result -> "result",
                cell -> value(cell.block()) + "[" + cell.offset() + "]",
                fresh -> value(fresh.variable()));
    }

    @Override
    public void compute(Step.Compute step) {
        line(value(step.variable()) + " = " + value(step.value()));
    }

    @Override
    public void describe(Step.Describe step) {
        line(value(step.variable()) + " means " + step.constructor().name()
                + list(step.fields().stream().map(OwnedPrinter::ghost)));
    }

    @Override
    public void yields(Step.Yield step) {
        line("result means " + ghost(step.value()));
    }

    @Override
    public void allocate(Step.Allocate step) {
        line("allocate " + value(step.block()) + " as " + step.shape().constructor());
    }

    @Override
    public void reuse(Step.Reuse step) {
        line("reuse " + value(step.block()) + " as " + step.shape().constructor());
    }

    @Override
    public void store(Step.Store step) {
        line(target(step.target()) + " = " + operand(step.operand()));
    }

    @Override
    public void fit(Step.Fit step) {
        line("test that " + value(step.value()) + " fits "
                + step.place().width().inPika());
    }

    @Override
    public void spill(Step.Spill step) {
        line("*" + value(step.cell()) + " = " + value(step.value()));
    }

    @Override
    public void close(Step.Close step) {
        line("close " + value(step.block().word()) + links(step.links()));
    }

    @Override
    public void copy(Step.Copy step) {
        line(target(step.target()) + " = copy " + value(step.value().word()) + links(step.links()));
    }

    @Override
    public void relink(Step.Relink step) {
        line("relink " + value(step.value().word()) + links(step.links()));
    }

    @Override
    public void call(Step.Call step) {
        Stream<String> operands = Stream.concat(
                step.operands().stream().map(OwnedPrinter::operand),
                step.spares().stream().map(spare -> "spare " + value(spare)));
        line(target(step.target()) + " = " + step.callee().name() + list(operands) + links(step.links()));
    }

    @Override
    public void unshare(Step.Unshare step) {
        line("unshare " + list(step.from().stream().map(FlatPrinter::value)) + " to "
                + list(step.to().stream().map(FlatPrinter::value)));
    }

    @Override
    public void drop(Step.Drop step) {
        line("drop " + value(step.value().word()));
    }

    @Override
    public void free(Step.Free step) {
        line("free " + value(step.block()));
    }

    @Override
    public void returns(Exit.Return exit) {
        line("return");
    }

    @Override
    public void test(Exit.If exit) {
        line("if " + value(exit.condition()));
        nested(exit.yes());
        sequence(exit.no());
    }

    @Override
    public void match(Exit.Match exit) {
        for (Exit.Arm arm : exit.arms()) {
            line("if " + operand(exit.subject()) + " is " + arm.constructor().name()
                    + list(arm.fields().stream().map(FlatPrinter::value)));
            nested(arm.body());
        }
        exit.otherwise().ifPresent(this::sequence);
    }

    @Override
    public void trap(Exit.Trap exit) {
        line("trap " + exit.culprit().map(culprit -> value(culprit) + " ").orElse("") + exit.cause());
    }
}
