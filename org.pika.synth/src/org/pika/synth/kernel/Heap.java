package org.pika.synth.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Term;

/** The spatial part of a precondition. Heaplets are found by address, up to the facts' definitions. */
public final class Heap {
    private final List<Heaplet> heaplets;

    Heap(List<Heaplet> heaplets) {
        this.heaplets = heaplets;
    }

    public List<Heaplet> list() {
        return Collections.unmodifiableList(heaplets);
    }

    /** The newest heaplet of a kind that passes the test. */
    public <H extends Heaplet> Optional<H> find(Class<H> kind, Predicate<H> test) {
        for (int i = heaplets.size() - 1; i >= 0; i--) {
            Heaplet heaplet = heaplets.get(i);
            if (kind.isInstance(heaplet) && test.test(kind.cast(heaplet))) {
                return Optional.of(kind.cast(heaplet));
            }
        }
        return Optional.empty();
    }

    public Optional<Heaplet.Cell> cell(Term base, int offset, Facts facts) {
        return find(Heaplet.Cell.class, cell -> cell.offset() == offset && facts.same(cell.base(), base));
    }

    public Optional<Heaplet.Block> block(Term base, Facts facts) {
        return find(Heaplet.Block.class, block -> facts.same(block.base(), base));
    }

    /** A heaplet with an acceptable access that says at least what the wanted one says. */
    public Optional<Heaplet> matching(Heaplet wanted, Predicate<Access> acceptable, Facts facts) {
        return find(Heaplet.class, held -> covers(held, wanted, facts) && acceptable.test(held.access()));
    }

    private static boolean covers(Heaplet held, Heaplet wanted, Facts facts) {
        if (held instanceof Heaplet.Cell have && wanted instanceof Heaplet.Cell want) {
            return have.offset() == want.offset()
                    && facts.same(have.base(), want.base())
                    && (want.value().equals(Term.ANY) || facts.same(have.value(), want.value()));
        } else if (held instanceof Heaplet.Block have && wanted instanceof Heaplet.Block want) {
            return have.size() == want.size()
                    && facts.same(have.base(), want.base())
                    && (want.shape().isEmpty() || want.shape().equals(have.shape()));
        } else if (held instanceof Heaplet.Instance have && wanted instanceof Heaplet.Instance want) {
            return have.predicate().equals(want.predicate()) && facts.same(have.arguments(), want.arguments());
        }
        return false;
    }

    Heap with(List<? extends Heaplet> more) {
        List<Heaplet> larger = new ArrayList<>(heaplets.size() + more.size());
        larger.addAll(heaplets);
        larger.addAll(more);
        return new Heap(larger);
    }

    Heap with(Heaplet another) {
        return with(List.of(another));
    }

    /** Without a heaplet that was found in this heap. */
    Heap without(Heaplet found) {
        List<Heaplet> smaller = new ArrayList<>(heaplets);
        int index = smaller.size() - 1;
        while (smaller.get(index) != found) {
            index--;
        }
        smaller.remove(index);
        return new Heap(smaller);
    }
}
