package org.pika.lang.front.coverage;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.front.coverage.PatternShape.Head;
import org.pika.lang.front.coverage.PatternShape.Kind;
import org.pika.lang.front.coverage.UncoveredCase.Shown;
import org.pika.lang.pika.Guard;

/**
 * Splits the values by constructor, one column of patterns at a time, until in each part the same clauses match. After
 * Maranget, <i>Warnings for pattern matching</i> (2007), but one walk finds both what is missing and what is reached.
 */
final class CaseSplitter {
    private static final int MOST_EXAMPLES = 32;

    private final CoverageBudget budget = new CoverageBudget();
    private final Set<EObject> reached = new HashSet<>();
    private final List<UncoveredCase> missing = new ArrayList<>();
    private final Map<MatchClause, List<GuardFormula>> guards = new IdentityHashMap<>();

    /** The choices that lead to the current part, in prefix order. */
    private final List<Head> chosen = new ArrayList<>();

    /** What the current part is known not to be, as conditions that earlier clauses have taken. */
    private final List<GuardFormula> excluded = new ArrayList<>();

    private int width;

    /** A list that shares its tail. Null is the empty one. */
    private record Link<T>(T head, Link<T> tail) {}

    /** What is left to match of a clause, and how much of that can fail.  */
    private record Row(MatchClause clause, Link<PatternShape> patterns, int refutable) {}

    Coverage explore(List<MatchClause> clauses) {
        width = clauses.get(0).patterns().size();
        List<Row> rows = clauses.stream()
                .map(clause -> push(new Row(clause, null, 0), PatternShape.of(clause.patterns())))
                .toList();
        split(rows, paths("", width, null));
        return new Coverage(reached, missing);
    }

    private void split(List<Row> rows, Link<String> paths) {
        budget.spend(rows.size() + 1);
        int matching = 0;
        while (matching < rows.size() && rows.get(matching).refutable() == 0) {
            if (rows.get(matching++).clause().guards().isEmpty()) {
                tryInOrder(rows.subList(0, matching));
                return;
            }
        }
        if (matching == rows.size()) {
            tryInOrder(rows);
            return;
        }
        Map<Head, List<Row>> parts = new LinkedHashMap<>();
        List<Row> others = new ArrayList<>();
        distribute(rows, parts, others);
        Head sample = parts.keySet().stream().findFirst().orElse(Head.ANY);
        List<Head> all = sample.alternatives();
        budget.spend(all.size());
        for (Head head : all.isEmpty() ? List.copyOf(parts.keySet()) : all) {
            List<Row> part = parts.get(head);
            if (part != null || others.isEmpty() || sample.kind() == Kind.BOOL) {
                within(head, part != null ? part : others, paths);
            }
        }
        if (all.isEmpty()) {
            int known = excluded.size();
            parts.keySet().stream()
                    .filter(head -> head.kind() == Kind.NUMBER)
                    .forEach(head ->
                            excluded.add(GuardFormula.test(paths.head(), Ordering.EQUAL, Long.parseLong(head.text()))));
            within(Head.ANY, others, paths);
            excluded.subList(known, excluded.size()).clear();
        } else if (!others.isEmpty() && sample.kind() == Kind.CONSTRUCTOR) {
            absentConstructors(
                    all.stream().filter(head -> !parts.containsKey(head)).toList(), others, paths);
        }
    }

    /** Constructors that no row names all meet the same rows, so the rest are tried only if the first misses a case. */
    private void absentConstructors(List<Head> absent, List<Row> others, Link<String> paths) {
        for (Head head : absent) {
            int before = missing.size();
            within(head, others.stream().map(row -> pad(row, head.fields())).toList(), paths);
            if (missing.size() == before) {
                return;
            }
        }
    }

    /** Sorts rows by their first pattern. */
    private void distribute(List<Row> rows, Map<Head, List<Row>> parts, List<Row> others) {
        for (Row row : rows) {
            PatternShape first = row.patterns().head();
            if (first.isRefutable()) {
                List<Row> part = parts.computeIfAbsent(
                        first.head(),
                        key -> new ArrayList<>(others.stream()
                                .map(rest -> pad(rest, key.fields()))
                                .toList()));
                part.add(push(new Row(row.clause(), row.patterns().tail(), row.refutable() - 1), first.fields()));
            } else {
                Row rest = new Row(row.clause(), row.patterns().tail(), row.refutable());
                others.add(rest);
                parts.forEach((head, part) -> part.add(pad(rest, head.fields())));
            }
        }
    }

    private void within(Head head, List<Row> rows, Link<String> paths) {
        int known = excluded.size();
        if (head.kind() == Kind.BOOL) {
            excluded.add(
                    GuardFormula.test(paths.head(), head.text().equals("true") ? Ordering.EQUAL : Ordering.UNEQUAL, 0));
        } else if (head.kind() == Kind.NUMBER) {
            excluded.add(GuardFormula.test(paths.head(), Ordering.UNEQUAL, Long.parseLong(head.text())));
        }
        chosen.add(head);
        split(rows, paths(paths.head(), head.fields(), paths.tail()));
        chosen.remove(chosen.size() - 1);
        excluded.subList(known, excluded.size()).clear();
    }

    /** The patterns of all these rows match, so their guards decide. */
    private void tryInOrder(List<Row> rows) {
        List<Guard> tried = new ArrayList<>();
        List<GuardFormula> conditions = new ArrayList<>();
        List<MatchClause> owners = new ArrayList<>();
        for (Row row : rows) {
            MatchClause clause = row.clause();
            List<GuardFormula> own = guards.computeIfAbsent(clause, GuardReader::conditions);
            for (int i = 0; i < own.size(); i++) {
                tried.add(clause.guards().isEmpty() ? null : clause.guards().get(i));
                conditions.add(own.get(i));
                owners.add(clause);
            }
        }
        budget.spend(conditions.size());
        int needed = new Tautology(budget).shortestCover(excluded, conditions);
        for (int i = 0; i < Math.min(needed, conditions.size()); i++) {
            reached.add(owners.get(i).source());
            reached.add(tried.get(i));
        }
        if (needed > conditions.size() && missing.size() < MOST_EXAMPLES) {
            Iterator<Head> heads = Stream.concat(List.copyOf(chosen).stream(), Stream.generate(() -> Head.ANY))
                    .iterator();
            missing.add(new UncoveredCase(print(width, heads), !rows.isEmpty()));
        }
    }

    private static List<Shown> print(int count, Iterator<Head> heads) {
        List<Shown> patterns = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Head head = heads.next();
            patterns.add(head.show(print(head.fields(), heads)));
        }
        return patterns;
    }

    private static Row push(Row row, List<PatternShape> patterns) {
        Link<PatternShape> rest = row.patterns();
        int refutable = row.refutable();
        for (int i = patterns.size() - 1; i >= 0; i--) {
            refutable += patterns.get(i).isRefutable() ? 1 : 0;
            rest = new Link<>(patterns.get(i), rest);
        }
        return new Row(row.clause(), rest, refutable);
    }

    private Row pad(Row row, int wildcards) {
        budget.spend(wildcards + 1);
        Link<PatternShape> rest = row.patterns();
        for (int i = 0; i < wildcards; i++) {
            rest = new Link<>(PatternShape.anything(), rest);
        }
        return new Row(row.clause(), rest, row.refutable());
    }

    private static Link<String> paths(String parent, int count, Link<String> rest) {
        Link<String> paths = rest;
        for (int i = count - 1; i >= 0; i--) {
            paths = new Link<>(GuardReader.path(parent, i), paths);
        }
        return paths;
    }
}
