package org.pika.lang.ide.incremental;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pika.lang.ide.incremental.Piece.Role;

/**
 * Finds the equations, tests and exports that a check can leave out: they had no diagnostic, can have got none, and
 * bear on no other's. All that had one is read again, so no diagnostic is ever carried over to a new text.
 */
final class Omissions {
    private final Baseline baseline;
    private final Pieces before;
    private final Pieces now;

    /** For each word, the functions and tests that have it. */
    private final SetMultimap<String, String> users = HashMultimap.create();

    private Omissions(Baseline baseline, Pieces now) {
        this.baseline = baseline;
        this.before = baseline.pieces();
        this.now = now;
        now.owners().forEach(owner -> now.wordsOf(owner).forEach(word -> users.put(word, owner)));
    }

    static List<Piece> since(Baseline baseline, Pieces now) {
        return now.spellings(Role.CONTEXT).equals(baseline.pieces().spellings(Role.CONTEXT))
                        && !mayLoseDeclaration(baseline, now.all())
                ? new Omissions(baseline, now).find()
                : List.of();
    }

    /** After a mistake, the parser may skip an import, a type or a signature that does not start its line. */
    private static boolean mayLoseDeclaration(Baseline baseline, List<Piece> all) {
        return IntStream.range(1, all.size())
                .anyMatch(index -> !all.get(index).isPlain()
                        && !all.get(index).isBody()
                        && !baseline.pieces().has(all.get(index - 1)));
    }

    private List<Piece> find() {
        Set<String> edited = Sets.union(before.owners(), now.owners()).stream()
                .filter(owner -> !before.spellingsOf(owner).equals(now.spellingsOf(owner)))
                .collect(Collectors.toSet());
        Set<String> callersOfC = usersOf(Stream.concat(now.suppliedInC().stream(), Stream.of("instantiate")))
                .collect(Collectors.toSet());
        // After a mistake, any word of an edited function may start an equation of another.
        Stream<String> suspects = Stream.of(
                        edited.stream(),
                        edited.stream().flatMap(now::wordsOf),
                        usersOf(withNewFaces(edited).stream()),
                        baseline.faulty().stream(),
                        callersOfC.stream(),
                        nearMistakes().stream())
                .flatMap(Function.identity());
        Set<String> kept = closure(suspects, owner -> now.wordsOf(owner).filter(now::isGeneric));
        boolean keepsExports = !callersOfC.isEmpty() || exportsMayDiffer();
        return now.all().stream()
                .filter(piece -> piece.isBody() || piece.role() == Role.EXPORT && !keepsExports)
                .filter(piece -> !kept.contains(piece.owner()))
                .toList();
    }

    /** What a generic function demands of its type variables follows from the functions that it calls. */
    private Set<String> withNewFaces(Set<String> edited) {
        return closure(
                edited.stream().filter(owner -> !before.faceOf(owner).equals(now.faceOf(owner))),
                callee -> users.get(callee).stream().filter(now::isGeneric));
    }

    /**
     * The owners of what the parser may read as part of a mistake, or consult to explain one: from the piece before to
     * the next signature, where it is sure to recover. A comment that is never closed follows the last piece.
     */
    private Set<String> nearMistakes() {
        Set<String> near = new HashSet<>();
        List<Piece> all = now.all();
        boolean inDoubt = false;
        for (int index = 0; index < all.size(); index++) {
            Piece piece = all.get(index);
            Piece next = index + 1 < all.size() ? all.get(index + 1) : null;
            inDoubt = !baseline.isWellFormed(piece) || inDoubt && piece.role() != Role.SIGNATURE;
            boolean isLast = next == null
                    || !next.spelling().file().equals(piece.spelling().file());
            if (inDoubt || isLast || !baseline.isWellFormed(next)) {
                near.add(piece.owner());
            }
        }
        return near;
    }

    /** Exports compete for C names, so they are read together. */
    private boolean exportsMayDiffer() {
        return Stream.of(Role.EXPORT, Role.SIGNATURE)
                        .anyMatch(role -> !now.spellings(role).equals(before.spellings(role)))
                || !now.suppliedInC().equals(before.suppliedInC())
                || now.all().stream()
                        .anyMatch(piece ->
                                piece.role() == Role.EXPORT && baseline.faulty().contains(piece.owner()));
    }

    private Stream<String> usersOf(Stream<String> words) {
        return words.flatMap(word -> users.get(word).stream());
    }

    private static Set<String> closure(Stream<String> start, Function<String, Stream<String>> next) {
        Set<String> reached = start.collect(Collectors.toCollection(HashSet::new));
        Deque<String> pending = new ArrayDeque<>(reached);
        while (!pending.isEmpty()) {
            next.apply(pending.remove()).filter(reached::add).forEach(pending::add);
        }
        return reached;
    }
}
