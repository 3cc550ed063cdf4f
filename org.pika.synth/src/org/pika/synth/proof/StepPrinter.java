package org.pika.synth.proof;

import static org.pika.synth.text.SslPrinter.heaplet;
import static org.pika.synth.text.SslPrinter.name;
import static org.pika.synth.text.SslPrinter.term;

import java.util.List;
import java.util.StringJoiner;
import org.pika.synth.kernel.Alloc;
import org.pika.synth.kernel.AllocTemp;
import org.pika.synth.kernel.Branch;
import org.pika.synth.kernel.Call;
import org.pika.synth.kernel.Choose;
import org.pika.synth.kernel.Close;
import org.pika.synth.kernel.Define;
import org.pika.synth.kernel.Expose;
import org.pika.synth.kernel.Fit;
import org.pika.synth.kernel.Fold;
import org.pika.synth.kernel.Frame;
import org.pika.synth.kernel.Free;
import org.pika.synth.kernel.FreeTemp;
import org.pika.synth.kernel.Func;
import org.pika.synth.kernel.Gather;
import org.pika.synth.kernel.Let;
import org.pika.synth.kernel.Measure;
import org.pika.synth.kernel.Open;
import org.pika.synth.kernel.Pick;
import org.pika.synth.kernel.Read;
import org.pika.synth.kernel.Reshape;
import org.pika.synth.kernel.Rewrite;
import org.pika.synth.kernel.Rule;
import org.pika.synth.kernel.Unfold;
import org.pika.synth.kernel.Unshare;
import org.pika.synth.kernel.Write;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Term;

/** A rule's name and choices on one line, as {@link StepReader} reads them. */
public final class StepPrinter {
    private StepPrinter() {}

    public static String print(Rule rule) {
        String choices = choices(rule);
        return rule.getClass().getSimpleName() + (choices.isEmpty() ? "" : " " + choices);
    }

    private static String choices(Rule rule) {
        if (rule instanceof Frame frame) {
            return heaplet(frame.wanted());
        } else if (rule instanceof Fold fold) {
            return heaplet(fold.instance());
        } else if (rule instanceof Choose choose) {
            return Integer.toString(choose.branch());
        } else if (rule instanceof Define define) {
            return name(define.name()) + " = " + term(define.value());
        } else if (rule instanceof Pick pick) {
            return name(pick.name()) + " = " + term(pick.witness());
        } else if (rule instanceof Unfold unfold) {
            return term(unfold.relation());
        } else if (rule instanceof Close close) {
            return heaplet(close.instance()) + " | " + close.clause() + " " + terms(close.witnesses());
        } else if (rule instanceof Gather gather) {
            return heaplet(gather.instance()) + " | " + gather.clause() + " " + terms(gather.witnesses());
        } else if (rule instanceof Expose expose) {
            return open(expose.instance(), List.of(expose.arm()));
        } else if (rule instanceof Rewrite rewrite) {
            return heaplet(rewrite.held()) + " to " + heaplet(rewrite.restated());
        } else if (rule instanceof Measure measure) {
            return heaplet(measure.instance()) + " as " + name(measure.name());
        }
        return statement(rule);
    }

    private static String statement(Rule rule) {
        if (rule instanceof Read read) {
            return cell(read.base(), read.offset(), new Term.Var(read.name()));
        } else if (rule instanceof Write write) {
            return cell(write.base(), write.offset(), write.value());
        } else if (rule instanceof Fit fit) {
            return heaplet(fit.test());
        } else if (rule instanceof Let let) {
            return name(let.name()) + " = " + term(let.value());
        } else if (rule instanceof Call call) {
            return call(call);
        } else if (rule instanceof Open open) {
            return open(open.instance(), open.arms());
        } else if (rule instanceof Func func) {
            return heaplet(func.func()) + " by " + call(func.call());
        } else if (rule instanceof Branch branch) {
            return term(branch.condition());
        } else if (rule instanceof Alloc alloc) {
            return heaplet(new Heaplet.Block(new Term.Var(alloc.name()), alloc.size(), alloc.shape(), Access.OWNED));
        } else if (rule instanceof Reshape reshape) {
            return term(reshape.base()) + " as " + name(reshape.shape().layout()) + "."
                    + name(reshape.shape().constructor());
        } else if (rule instanceof Unshare unshare) {
            return names(unshare.from()) + " to " + names(unshare.to());
        } else if (rule instanceof Free free) {
            return term(free.base());
        } else if (rule instanceof AllocTemp temp) {
            return name(temp.name());
        }
        return rule instanceof FreeTemp temp ? name(temp.name()) : "";
    }

    private static String cell(Term base, int offset, Term value) {
        return heaplet(new Heaplet.Cell(base, offset, value, Access.OWNED));
    }

    private static String call(Call call) {
        return name(call.callee())
                + terms(call.arguments())
                + (call.ghosts().isEmpty() ? "" : " with " + terms(call.ghosts()))
                + (call.results().isEmpty() ? "" : " gives " + names(call.results()));
    }

    private static String open(Heaplet instance, List<Open.Arm> arms) {
        StringBuilder text = new StringBuilder(heaplet(instance));
        for (Open.Arm arm : arms) {
            text.append(" | ").append(arm.clause()).append(' ').append(names(arm.names()));
        }
        return text.toString();
    }

    private static String terms(List<Term> terms) {
        StringJoiner text = new StringJoiner(", ", "(", ")");
        for (Term term : terms) {
            text.add(term(term));
        }
        return text.toString();
    }

    private static String names(List<String> names) {
        StringJoiner text = new StringJoiner(", ", "(", ")");
        for (String name : names) {
            text.add(name(name));
        }
        return text.toString();
    }
}
