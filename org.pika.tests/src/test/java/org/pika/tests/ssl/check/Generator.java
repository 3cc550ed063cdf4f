package org.pika.tests.ssl.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeSet;
import org.pika.synth.smt.Sort;
import org.pika.synth.smt.SortInference;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/** Builds a heap that satisfies a precondition: unfolds it at random, draws the values, and rejects what is false. */
final class Generator {
    private static final int MOST_UNFOLDINGS = 200;
    private static final int DRAWS_PER_SHAPE = 6;

    private final SslFile file;
    private final Specification specification;
    private final Map<String, Sort> sorts;
    private final Random random;

    /** A heap, and the values of the parameters and ghosts. */
    record Example(Memory memory, Map<String, Object> values) {}

    Generator(SslFile file, Specification specification, Random random) {
        this.file = file;
        this.specification = specification;
        this.sorts = SortInference.of(file, specification);
        this.random = random;
    }

    /** One try, with about so many unfoldings into further predicates. */
    Optional<Example> attempt(int size) {
        Shape shape = new Shape(file, specification.pre(), sorts, Map.of());
        int budget = size;
        for (int i = 0; !shape.folded.isEmpty(); i++) {
            Shape.Folded next = shape.folded.remove(random.nextInt(shape.folded.size()));
            List<Clause> clauses = new ArrayList<>(shape.clauses(next));
            Collections.shuffle(clauses, random);
            boolean grows = budget > 0 && random.nextInt(4) > 0;
            clauses.sort(Comparator.comparing(clause -> isRecursive(clause) != grows));
            Shape before = shape;
            shape = clauses.stream()
                    .map(clause -> unfolded(before, next, clause))
                    .filter(Shape::propagate)
                    .findFirst()
                    .orElse(null);
            if (shape == null || i == MOST_UNFOLDINGS) {
                return Optional.empty();
            }
            budget -= shape.memory.size() > before.memory.size() ? 1 : 0;
        }
        Optional<Example> example = Optional.empty();
        for (int draw = 0; draw < DRAWS_PER_SHAPE && example.isEmpty(); draw++) {
            example = draw(new Shape(shape));
        }
        return example;
    }

    private static Shape unfolded(Shape before, Shape.Folded predicate, Clause clause) {
        Shape shape = new Shape(before);
        shape.unfold(predicate, clause);
        return shape;
    }

    private static boolean isRecursive(Clause clause) {
        return clause.body().heap().stream().anyMatch(Heaplet.Instance.class::isInstance);
    }

    private Optional<Example> draw(Shape shape) {
        Memory memory = new Memory();
        List<Term> bases = new ArrayList<>();
        List<Term> contents = new ArrayList<>();
        for (Heaplet heaplet : shape.memory) {
            bases.add(Terms.parts(heaplet).get(0));
            contents.addAll(Terms.parts(heaplet));
        }
        bases.removeIf(base -> !(base instanceof Term.Var));
        List<Term> rest = new ArrayList<>(Terms.parts(specification.pre()));
        specification.parameters().forEach(parameter -> rest.add(new Term.Var(parameter.name())));
        for (List<Term> group : List.of(bases, contents, shape.constraints, rest)) {
            while (true) {
                if (!shape.propagate()) {
                    return Optional.empty();
                }
                List<String> unknowns = shape.unknowns(group);
                if (unknowns.isEmpty()) {
                    break;
                }
                String name = unknowns.get(0);
                shape.values.put(name, group == bases ? memory.newAddress() : value(shape.sorts.get(name)));
            }
        }
        return lay(shape, memory) ? Optional.of(new Example(memory, shape.values)) : Optional.empty();
    }

    private Object value(Sort sort) {
        return switch (sort) {
            case INT, LOC -> number();
            case BOOL -> (long) random.nextInt(2);
            case SET ->
                new Values.Elements(
                        new TreeSet<>(List.of(number(), number(), number()).subList(0, random.nextInt(4))));
            case INTERVAL -> Values.Range.of(number(), number());
        };
    }

    private long number() {
        return random.nextInt(8) == 0 ? random.nextInt(-128, 129) : random.nextInt(8);
    }

    /** Says whether the cells and blocks are apart. */
    private boolean lay(Shape shape, Memory memory) {
        for (Heaplet heaplet : shape.memory) {
            long address = Values.word(Terms.parts(heaplet).get(0), shape.values);
            boolean isFree;
            if (heaplet instanceof Heaplet.Cell cell) {
                address += cell.offset();
                long content = cell.value().equals(Term.ANY) ? number() : Values.word(cell.value(), shape.values);
                isFree = memory.cells.put(address, content) == null;
            } else {
                isFree = memory.blocks.put(address, ((Heaplet.Block) heaplet).size()) == null;
            }
            if (!isFree || address == 0) {
                return false;
            }
            if (heaplet.access() != Access.OWNED) {
                memory.readOnly.add(address);
            }
            if (heaplet.access() == Access.BORROWED) {
                memory.borrowed.add(address);
            }
        }
        return true;
    }
}
