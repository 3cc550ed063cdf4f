package org.pika.lang.middle.flatten;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Function;
import org.pika.lang.core.Pattern;
import org.pika.lang.core.Type;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.synth.ssl.Operator;

/**
 * Builds a decision tree, after Maranget, <i>Compiling Pattern Matching to Good Decision Trees</i> (ML 2008). Such a
 * tree tests nothing twice but can be exponential, so it gives up when the tree outgrows the patterns.
 */
final class DecisionTreeBuilder {
    /** The nodes that a tree may have beyond those of its patterns. */
    private static final int SLACK = 32;

    private final ExpressionFlattener expressions;
    private final Map<Function.Equation, Integer> occurrences = new IdentityHashMap<>();
    private int budget = SLACK;

    /** A pattern that a value has yet to match. */
    private record Check(Value subject, Pattern pattern) {}

    /** An equation, with what is left to check and what is bound so far. */
    private record Row(Function.Equation equation, List<Check> checks, PMap<String, Value> bindings) {
        /** With patterns for these subjects ahead of the other checks. */
        Row expecting(List<Value> subjects, List<Pattern> patterns) {
            List<Check> all = new ArrayList<>();
            PMap<String, Value> bound = bindings;
            for (int i = 0; i < subjects.size(); i++) {
                Pattern pattern = patterns.get(i);
                while (pattern instanceof Pattern.Named named) {
                    bound = bound.plus(named.name(), subjects.get(i));
                    pattern = named.pattern();
                }
                if (pattern instanceof Pattern.Bind bind) {
                    bound = bound.plus(bind.name(), subjects.get(i));
                } else if (!(pattern instanceof Pattern.Wildcard)) {
                    all.add(new Check(subjects.get(i), pattern));
                }
            }
            all.addAll(checks);
            return new Row(equation, all, bound);
        }

        Optional<Pattern> patternFor(Value subject) {
            return checks.stream()
                    .filter(check -> check.subject == subject)
                    .map(Check::pattern)
                    .findFirst();
        }

        Row without(Value subject) {
            return new Row(
                    equation,
                    checks.stream().filter(check -> check.subject != subject).toList(),
                    bindings);
        }
    }

    DecisionTreeBuilder(ExpressionFlattener expressions) {
        this.expressions = expressions;
    }

    /** The tree, unless it is too large. That of a single equation never is. */
    Optional<DecisionTree> decide(List<Value> subjects, List<Function.Equation> equations) {
        List<Row> rows = new ArrayList<>();
        for (Function.Equation equation : equations) {
            rows.add(new Row(equation, List.of(), HashTreePMap.empty()).expecting(subjects, equation.patterns()));
            budget += equation.bodies().size()
                    + equation.patterns().stream()
                            .mapToInt(DecisionTreeBuilder::size)
                            .sum();
        }
        DecisionTree decision = decide(rows);
        return budget < 0 ? Optional.empty() : Optional.of(decision);
    }

    /** At how many leaves an equation stands. */
    int occurrences(Function.Equation equation) {
        return occurrences.get(equation);
    }

    private static int size(Pattern pattern) {
        if (pattern instanceof Pattern.Named named) {
            return size(named.pattern());
        }
        return pattern instanceof Pattern.Construct construct
                ? 1
                        + construct.fields().stream()
                                .mapToInt(DecisionTreeBuilder::size)
                                .sum()
                : 1;
    }

    private DecisionTree decide(List<Row> rows) {
        if (rows.isEmpty() || budget < 0) {
            return new DecisionTree.Fail();
        }
        Row first = rows.get(0);
        if (first.checks.isEmpty()) {
            List<Function.Guarded> bodies = first.equation.bodies();
            budget -= bodies.size();
            occurrences.merge(first.equation, 1, Integer::sum);
            boolean total = bodies.stream().anyMatch(Function.Guarded::alwaysApplies);
            return new DecisionTree.Leaf(
                    first.equation, first.bindings, decide(total ? List.of() : rows.subList(1, rows.size())));
        }
        Value subject = first.checks.get(0).subject;
        Map<Object, List<Row>> byHead = new LinkedHashMap<>();
        List<Row> others = new ArrayList<>();
        for (Row row : rows) {
            Optional<Pattern> pattern = row.patternFor(subject);
            if (pattern.isPresent()) {
                Object head =
                        pattern.get() instanceof Pattern.Construct construct ? construct.constructor() : pattern.get();
                byHead.computeIfAbsent(head, key -> new ArrayList<>(others)).add(row);
            } else {
                others.add(row);
                byHead.values().forEach(group -> group.add(row));
            }
        }
        budget -= byHead.size();
        return first.checks.get(0).pattern instanceof Pattern.Construct construct
                ? byConstructor((Value.Use) subject, construct.constructor().type(), byHead, others)
                : byLiteral(subject, byHead, others);
    }

    private DecisionTree byConstructor(
            Value.Use subject, Type.Data type, Map<Object, List<Row>> byHead, List<Row> others) {
        List<DecisionTree.Case> cases = new ArrayList<>();
        byHead.forEach((head, rows) -> cases.add(forConstructor(subject, (Constructor) head, rows)));
        List<Constructor> all = expressions.constructors(type);
        if (cases.size() == all.size() - 1) {
            // The one that is left gets an arm of its own, so that its block can be reused.
            all.stream()
                    .filter(each -> !byHead.containsKey(each))
                    .forEach(last -> cases.add(forConstructor(subject, last, others)));
        }
        cases.sort(Comparator.comparingInt(each -> each.constructor().index()));
        return new DecisionTree.Switch(
                subject, cases, cases.size() == all.size() ? Optional.empty() : Optional.of(decide(others)));
    }

    private DecisionTree.Case forConstructor(Value.Use subject, Constructor constructor, List<Row> rows) {
        List<Pattern.Construct> patterns = new ArrayList<>();
        rows.forEach(row -> row.patternFor(subject).ifPresent(pattern -> patterns.add((Pattern.Construct) pattern)));
        List<Variable> fields = fieldsFor(constructor, patterns);
        List<Value> values = Value.uses(fields, subject.position());
        List<Row> inner = new ArrayList<>();
        for (Row row : rows) {
            inner.add(row.patternFor(subject)
                    .map(pattern -> row.without(subject).expecting(values, ((Pattern.Construct) pattern).fields()))
                    .orElse(row));
        }
        return new DecisionTree.Case(constructor, fields, decide(inner));
    }

    static List<Variable> fieldsFor(Constructor constructor, List<Pattern.Construct> patterns) {
        List<Variable> fields = new ArrayList<>();
        for (Type type : constructor.fields()) {
            int index = fields.size();
            List<Pattern> column = patterns.stream()
                    .map(pattern -> pattern.fields().get(index))
                    .toList();
            fields.add(new Variable(NameHints.forPatterns(column, type), type));
        }
        return fields;
    }

    private DecisionTree byLiteral(Value subject, Map<Object, List<Row>> byHead, List<Row> others) {
        Map<Object, DecisionTree> decided = new LinkedHashMap<>();
        byHead.forEach((head, rows) -> decided.put(
                head, decide(rows.stream().map(row -> row.without(subject)).toList())));
        List<Object> heads = new ArrayList<>(decided.keySet());
        if (heads.get(0) instanceof Pattern.BoolValue) {
            return new DecisionTree.Test(
                    subject,
                    decided.computeIfAbsent(new Pattern.BoolValue(true), absent -> decide(others)),
                    decided.computeIfAbsent(new Pattern.BoolValue(false), absent -> decide(others)));
        }
        DecisionTree decision = decide(others);
        for (int i = heads.size() - 1; i >= 0; i--) {
            Value literal = new Value.Int(((Pattern.IntValue) heads.get(i)).value());
            decision = new DecisionTree.Test(
                    new Value.Binary(Operator.EQUAL, subject, literal), decided.get(heads.get(i)), decision);
        }
        return decision;
    }
}
