package org.pika.synth.proof;

import java.util.ArrayList;
import java.util.List;
import org.pika.synth.kernel.Alloc;
import org.pika.synth.kernel.AllocTemp;
import org.pika.synth.kernel.Branch;
import org.pika.synth.kernel.Call;
import org.pika.synth.kernel.Choose;
import org.pika.synth.kernel.Close;
import org.pika.synth.kernel.Define;
import org.pika.synth.kernel.Emp;
import org.pika.synth.kernel.Expose;
import org.pika.synth.kernel.Fit;
import org.pika.synth.kernel.Fold;
import org.pika.synth.kernel.Frame;
import org.pika.synth.kernel.Free;
import org.pika.synth.kernel.FreeTemp;
import org.pika.synth.kernel.Func;
import org.pika.synth.kernel.Gather;
import org.pika.synth.kernel.Inconsistency;
import org.pika.synth.kernel.Learn;
import org.pika.synth.kernel.Let;
import org.pika.synth.kernel.Measure;
import org.pika.synth.kernel.Open;
import org.pika.synth.kernel.Pick;
import org.pika.synth.kernel.Read;
import org.pika.synth.kernel.Refusal;
import org.pika.synth.kernel.Reshape;
import org.pika.synth.kernel.Rewrite;
import org.pika.synth.kernel.Rule;
import org.pika.synth.kernel.Trap;
import org.pika.synth.kernel.Unfold;
import org.pika.synth.kernel.Unshare;
import org.pika.synth.kernel.Write;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Shape;
import org.pika.synth.ssl.Term;
import org.pika.synth.text.SslReader;

/** Reads what {@link StepPrinter} prints. */
final class StepReader {
    private final SslReader in;

    StepReader(SslReader in) {
        this.in = in;
    }

    Rule rule() {
        String rule = in.name();
        return switch (rule) {
            case "Alloc" -> alloc(heaplet(Heaplet.Block.class));
            case "AllocTemp" -> new AllocTemp(in.name());
            case "Branch" -> new Branch(in.term());
            case "Call" -> call();
            case "Choose" -> new Choose(in.count());
            case "Close" -> new Close(instance(), clause(), in.terms());
            case "Define" -> new Define(in.name(), value());
            case "Emp" -> new Emp();
            case "Expose" -> new Expose(instance(), new Open.Arm(clause(), in.names()));
            case "Fit" -> new Fit(heaplet(Heaplet.Fit.class));
            case "Fold" -> new Fold(instance());
            case "Frame" -> new Frame(in.heaplet());
            case "Free" -> new Free(in.term());
            case "FreeTemp" -> new FreeTemp(in.name());
            case "Func" -> new Func(heaplet(Heaplet.Func.class), after("by").call());
            case "Gather" -> new Gather(instance(), clause(), in.terms());
            case "Inconsistency" -> new Inconsistency();
            case "Learn" -> new Learn();
            case "Let" -> new Let(in.name(), value());
            case "Measure" -> new Measure(instance(), after("as").in.name());
            case "Open" -> new Open(instance(), arms());
            case "Pick" -> new Pick(in.name(), value());
            case "Read" -> read(heaplet(Heaplet.Cell.class));
            case "Reshape" -> new Reshape(in.term(), shape());
            case "Rewrite" -> new Rewrite(in.heaplet(), after("to").in.heaplet());
            case "Trap" -> new Trap();
            case "Unfold" -> new Unfold(new Term.Relation(in.name(), in.terms()));
            case "Unshare" -> new Unshare(in.names(), after("to").in.names());
            case "Write" -> write(heaplet(Heaplet.Cell.class));
            default -> throw new Refusal("there is no rule " + rule);
        };
    }

    private StepReader after(String keyword) {
        in.expect(keyword);
        return this;
    }

    private <H extends Heaplet> H heaplet(Class<H> kind) {
        Heaplet heaplet = in.heaplet();
        if (!kind.isInstance(heaplet)) {
            throw new Refusal("the rule does not take this kind of heaplet");
        }
        return kind.cast(heaplet);
    }

    private Heaplet.Instance instance() {
        return heaplet(Heaplet.Instance.class);
    }

    private static String variable(Term term) {
        return term.variable().orElseThrow(() -> new Refusal("the rule needs the name of a variable"));
    }

    private static Rule alloc(Heaplet.Block block) {
        return new Alloc(variable(block.base()), block.size(), block.shape());
    }

    private static Rule read(Heaplet.Cell cell) {
        return new Read(variable(cell.value()), cell.base(), cell.offset());
    }

    private static Rule write(Heaplet.Cell cell) {
        return new Write(cell.base(), cell.offset(), cell.value());
    }

    private Call call() {
        return new Call(
                in.name(),
                in.terms(),
                in.accept("with") ? in.terms() : List.of(),
                in.accept("gives") ? in.names() : List.of());
    }

    private Term value() {
        in.expect("=");
        return in.term();
    }

    private int clause() {
        in.expect("|");
        return in.count();
    }

    private List<Open.Arm> arms() {
        List<Open.Arm> arms = new ArrayList<>();
        while (in.accept("|")) {
            arms.add(new Open.Arm(in.count(), in.names()));
        }
        return arms;
    }

    private Shape shape() {
        in.expect("as");
        String layout = in.name();
        in.expect(".");
        return new Shape(layout, in.name());
    }
}
