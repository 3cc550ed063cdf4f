package org.pika.lang.front.coverage;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;

/**
 * What some clauses cover.
 *
 * @param reached the equations, guards and arms that some value gets to
 * @param missing the first few cases that none takes
 */
public record Coverage(Set<EObject> reached, List<UncoveredCase> missing) {
    /** The coverage of well-typed clauses, unless it takes too long to find. */
    public static Optional<Coverage> of(List<MatchClause> clauses) {
        try {
            return Optional.of(new CaseSplitter().explore(clauses));
        } catch (CoverageBudget.Exhausted tooHard) {
            return Optional.empty();
        }
    }
}
