package org.pika.synth.kernel;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.pcollections.ConsPStack;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;
import org.pcollections.PStack;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/** The spatial part of a precondition. Heaplets are found by address, up to the facts' definitions. */
public final class SymbolicHeap {
    static final SymbolicHeap EMPTY = new SymbolicHeap(HashTreePMap.empty(), 0);

    /** Stands in for the offset of what is no cell. */
    private static final int WHOLE = -1;

    private final PMap<Address, PStack<Entry>> byAddress;
    private final int added;

    private record Address(Term base, int offset) {
        static Address of(Heaplet heaplet) {
            List<Term> parts = Terms.parts(heaplet);
            return new Address(
                    parts.isEmpty() ? Term.ANY : parts.get(0),
                    heaplet instanceof Heaplet.Cell cell ? cell.offset() : WHOLE);
        }
    }

    private record Entry(int age, Heaplet heaplet) {}

    private SymbolicHeap(PMap<Address, PStack<Entry>> byAddress, int added) {
        this.byAddress = byAddress;
        this.added = added;
    }

    /** The heaplets, oldest first. */
    public List<Heaplet> list() {
        return byAddress.values().stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingInt(Entry::age))
                .map(Entry::heaplet)
                .toList();
    }

    /** The heaplets that an earlier or a later heap of one derivation lacks. One that was put back counts as new. */
    List<Heaplet> notIn(SymbolicHeap other) {
        return byAddress.entrySet().stream()
                .flatMap(at -> at.getValue().stream().filter(entry -> !other.byAddress
                        .getOrDefault(at.getKey(), ConsPStack.empty())
                        .contains(entry)))
                .sorted(Comparator.comparingInt(Entry::age))
                .map(Entry::heaplet)
                .toList();
    }

    /** A block, an instance or a {@code temploc} that starts at this pointer and passes the test. */
    public <H extends Heaplet> Optional<H> at(Term root, Class<H> kind, Predicate<H> test, Facts facts) {
        return find(new Address(root, WHOLE), held -> kind.isInstance(held) && test.test(kind.cast(held)), facts)
                .map(kind::cast);
    }

    private Optional<Heaplet> find(Address address, Predicate<Heaplet> test, Facts facts) {
        Optional<Heaplet> found = find(address, test);
        if (found.isEmpty()) {
            for (Term alias : facts.aliases(address.base)) {
                found = found.or(() -> find(new Address(alias, address.offset), test));
            }
        }
        return found;
    }

    private Optional<Heaplet> find(Address address, Predicate<Heaplet> test) {
        for (Entry entry : byAddress.getOrDefault(address, ConsPStack.empty())) {
            if (test.test(entry.heaplet)) {
                return Optional.of(entry.heaplet);
            }
        }
        return Optional.empty();
    }

    /** The heaplet that is written exactly like this one. */
    Optional<Heaplet> exactly(Heaplet wanted) {
        return find(Address.of(wanted), wanted::equals);
    }

    public Optional<Heaplet.Cell> cell(Term base, int offset, Facts facts) {
        return find(new Address(base, offset), Heaplet.Cell.class::isInstance, facts)
                .map(Heaplet.Cell.class::cast);
    }

    public Optional<Heaplet.Block> block(Term base, Facts facts) {
        return at(base, Heaplet.Block.class, block -> true, facts);
    }

    /** A heaplet with an acceptable access that says at least what the wanted one says. */
    public Optional<Heaplet> matching(Heaplet wanted, Predicate<Access> acceptable, Facts facts) {
        return find(Address.of(wanted), held -> covers(held, wanted, facts) && acceptable.test(held.access()), facts);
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
            return have.predicate().equals(want.predicate())
                    && facts.same(have.arguments(), want.arguments())
                    && (want.size().isEmpty()
                            || have.size().isPresent()
                                    && facts.same(have.size().get(), want.size().get()));
        }
        return false;
    }

    SymbolicHeap with(List<? extends Heaplet> more) {
        SymbolicHeap larger = this;
        for (Heaplet another : more) {
            larger = larger.with(another);
        }
        return larger;
    }

    SymbolicHeap with(Heaplet another) {
        Address address = Address.of(another);
        PStack<Entry> entries = byAddress.getOrDefault(address, ConsPStack.empty());
        return new SymbolicHeap(byAddress.plus(address, entries.plus(new Entry(added, another))), added + 1);
    }

    /** Without a heaplet that was found in this heap. */
    SymbolicHeap without(Heaplet found) {
        Address address = Address.of(found);
        PStack<Entry> entries = byAddress.get(address);
        int index = 0;
        while (entries.get(index).heaplet != found) {
            index++;
        }
        return new SymbolicHeap(
                entries.size() == 1 ? byAddress.minus(address) : byAddress.plus(address, entries.minus(index)), added);
    }
}
