package org.pika.lang.front.lowering;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Pattern;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.lang.front.resource.Places;
import org.pika.lang.pika.ConstructorReference;
import org.pika.lang.pika.Expression;
import org.pika.lang.pika.RecordBraces;
import org.pika.lang.pika.Selection;

/**
 * Lowers the selection, update and construction of records to matches and constructors.
 *
 * <p>A branch or a lambda becomes a routine that is given the variables in it. In {@code p { xs := map (\x -> x + p.k)
 * p.xs }} that would be all of {@code p}, and {@code xs} would be copied to keep it whole. So where such an expression
 * needs only fields of a record, they are selected before it.
 */
final class RecordLowering {
    /** No label has this name, as it binds nothing. */
    private static final String WHOLE = "_";

    private final ExpressionLowering expressions;
    private final TypeInstances types;
    private final Map<FieldPath, Expr.Local> selected = new HashMap<>();

    RecordLowering(ExpressionLowering expressions, TypeInstances types) {
        this.expressions = expressions;
        this.types = types;
    }

    Expr select(Selection selection, Position at) {
        Optional<Expr.Local> known =
                selected.isEmpty() ? Optional.empty() : FieldPath.of(selection).map(selected::get);
        if (known.isPresent()) {
            return new Expr.Local(known.get().name(), known.get().type(), at);
        }
        return select(expressions.lower(selection.getRecord()), selection.getLabel(), at);
    }

    Expr braces(RecordBraces braces, Type.Data type, Position at) {
        Map<String, Expr> values = new LinkedHashMap<>();
        braces.getFields().forEach(field -> values.put(field.getLabel(), expressions.lower(field.getValue())));
        if (braces.getSubject() instanceof ConstructorReference name) {
            Constructor constructor = expressions.constructor(name.getConstructor(), type);
            return Expr.construct(
                    constructor, constructor.labels().stream().map(values::get).toList(), at);
        }
        Constructor first = types.of(type).constructors().get(0);
        Optional<FieldPath> path = FieldPath.of(braces.getSubject());
        if (path.isPresent() && hasOneConstructor(type)) {
            List<Expr> fields = first.labels().stream()
                    .map(label -> values.containsKey(label)
                            ? values.get(label)
                            : selected.get(path.get().then(label)))
                    .toList();
            if (fields.stream().allMatch(Objects::nonNull)) {
                return Expr.construct(first, fields, at);
            }
        }
        return update(expressions.lower(braces.getSubject()), values, type, at);
    }

    /** Lowers an expression after the selections that it should not make itself. */
    Expr afterSelections(Expression expression, Supplier<Expr> lowering) {
        Map<FieldPath, Expr> before = new LinkedHashMap<>();
        for (FieldPath path : FieldUses.separable(expression, expressions.typing())) {
            selectEarly(path, Places.of(expression), before);
        }
        Expr result = lowering.get();
        List<FieldPath> paths = new ArrayList<>(before.keySet());
        Collections.reverse(paths);
        for (FieldPath path : paths) {
            result = new Expr.Let(
                    selected.remove(path).name(), before.get(path), result, result.type(), result.position());
        }
        return result;
    }

    private Expr selectEarly(FieldPath path, Position at, Map<FieldPath, Expr> before) {
        if (path.labels().isEmpty()) {
            return new Expr.Local(path.root().getName(), expressions.typeOf(path.root()), at);
        }
        if (!selected.containsKey(path)) {
            Expr value = select(selectEarly(path.whole(), at, before), path.last(), at);
            before.put(path, value);
            selected.put(path, new Expr.Local(path.toString(), value.type(), at));
        }
        return selected.get(path);
    }

    private boolean hasOneConstructor(Type.Data type) {
        return types.of(type).constructors().size() == 1;
    }

    private Expr select(Expr subject, String label, Position at) {
        List<Expr.Arm> arms = new ArrayList<>();
        for (Constructor constructor : having((Type.Data) subject.type(), Set.of(label))) {
            Type field = constructor.fields().get(constructor.labels().indexOf(label));
            arms.add(new Expr.Arm(binding(constructor, label::equals), new Expr.Local(label, field, at)));
        }
        return new Expr.Case(subject, List.copyOf(arms), arms.get(0).type(), at);
    }

    /** The values are arguments of a closed lambda, so the names that it gives to fields hide none of their variables. */
    private Expr update(Expr subject, Map<String, Expr> values, Type.Data type, Position at) {
        List<Expr.Arm> arms = new ArrayList<>();
        for (Constructor before : having((Type.Data) subject.type(), values.keySet())) {
            Constructor after = types.of(type).constructors().get(before.index());
            List<Expr> fields = new ArrayList<>();
            after.labels()
                    .forEach(label ->
                            fields.add(new Expr.Local(label, after.fields().get(fields.size()), at)));
            arms.add(new Expr.Arm(
                    binding(before, label -> !values.containsKey(label)), Expr.construct(after, fields, at)));
        }
        List<String> names = new ArrayList<>(values.keySet());
        List<Expr> arguments = new ArrayList<>(values.values());
        names.add(0, WHOLE);
        arguments.add(0, subject);
        Expr match = new Expr.Case(new Expr.Local(WHOLE, subject.type(), at), List.copyOf(arms), type, at);
        Type.Arrow arrow = new Type.Arrow(arguments.stream().map(Expr::type).toList(), type);
        return new Expr.Apply(new Expr.Lambda(names, match, arrow, at), arguments, type, at);
    }

    private List<Constructor> having(Type.Data type, Set<String> labels) {
        return types.of(type).constructors().stream()
                .filter(constructor -> constructor.labels().containsAll(labels))
                .toList();
    }

    private static Pattern binding(Constructor constructor, Predicate<String> isWanted) {
        return new Pattern.Construct(
                constructor,
                constructor.labels().stream()
                        .<Pattern>map(label -> isWanted.test(label) ? new Pattern.Bind(label) : new Pattern.Wildcard())
                        .toList());
    }
}
