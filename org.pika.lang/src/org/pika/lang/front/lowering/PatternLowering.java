package org.pika.lang.front.lowering;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Function;
import org.pika.lang.core.Pattern;
import org.pika.lang.core.Type;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.scoping.ListConstructors;
import org.pika.lang.pika.AsPattern;
import org.pika.lang.pika.BoolPattern;
import org.pika.lang.pika.Constant;
import org.pika.lang.pika.ConstructorPattern;
import org.pika.lang.pika.ListPattern;
import org.pika.lang.pika.PatternSyntax;
import org.pika.lang.pika.StringPattern;
import org.pika.lang.pika.TuplePattern;
import org.pika.lang.pika.Variable;
import org.pika.synth.ssl.Operator;

/** Lowers the patterns of one equation or arm. A string becomes a variable, which a guard compares with it. */
final class PatternLowering {
    private final ExpressionLowering expressions;
    private final List<Expr> comparisons = new ArrayList<>();

    PatternLowering(ExpressionLowering expressions) {
        this.expressions = expressions;
    }

    List<Pattern> lower(List<PatternSyntax> patterns) {
        return patterns.stream().map(this::lower).toList();
    }

    Pattern lower(PatternSyntax written) {
        PatternSyntax pattern = Syntax.ungroup(written);
        if (pattern instanceof Variable variable) {
            return Syntax.isWildcard(variable) ? new Pattern.Wildcard() : new Pattern.Bind(variable.getName());
        }
        if (pattern instanceof AsPattern named) {
            Pattern inner = lower(named.getPattern());
            return Syntax.isWildcard(named.getVariable())
                    ? inner
                    : new Pattern.Named(named.getVariable().getName(), inner);
        }
        if (pattern instanceof Constant constant) {
            return new Pattern.IntValue(Syntax.value(constant).orElseThrow());
        }
        if (pattern instanceof BoolPattern literal) {
            return new Pattern.BoolValue(Syntax.isTrue(literal.getText()));
        }
        Type type = expressions.typeOf(pattern);
        if (pattern instanceof TuplePattern tuple) {
            return new Pattern.Construct(expressions.tuple(type), lower(tuple.getParts()));
        }
        if (pattern instanceof StringPattern literal) {
            Expr.Local whole = Expr.Local.madeUp("text", type, Places.of(literal));
            comparisons.add(expressions.isText(whole, literal.getText(), whole.position()));
            return new Pattern.Bind(whole.name());
        }
        if (pattern instanceof ListPattern list) {
            return items(list, type);
        }
        ConstructorPattern applied = (ConstructorPattern) pattern;
        return new Pattern.Construct(
                expressions.constructor(applied.getConstructor(), type), lower(applied.getFields()));
    }

    /** The bodies, under what the patterns lowered so far have left to guards. */
    List<Function.Guarded> guarding(List<Function.Guarded> bodies) {
        return bodies.stream().map(this::guarding).toList();
    }

    private Function.Guarded guarding(Function.Guarded written) {
        Function.Guarded guarded = written;
        for (Expr comparison : Lists.reverse(comparisons)) {
            Expr guard = guarded.alwaysApplies()
                    ? comparison
                    : new Expr.Binary(Operator.AND, comparison, guarded.guard(), comparison.position());
            guarded = new Function.Guarded(guard, guarded.body());
        }
        return guarded;
    }

    private Pattern items(ListPattern list, Type type) {
        ListConstructors declared = ListConstructors.at(list).orElseThrow();
        Constructor cons = expressions.constructor(declared.cons(), type);
        Pattern rest = new Pattern.Construct(expressions.constructor(declared.nil(), type), List.of());
        for (Pattern item : Lists.reverse(lower(list.getItems()))) {
            rest = new Pattern.Construct(cons, List.of(item, rest));
        }
        return rest;
    }
}
