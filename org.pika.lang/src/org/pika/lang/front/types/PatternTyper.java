package org.pika.lang.front.types;

import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.errors.Problem;
import org.pika.lang.errors.SyntaxProblem;
import org.pika.lang.errors.TypeProblem;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.front.types.InferenceState.Wanted;
import org.pika.lang.front.types.SourceType.Basic;
import org.pika.lang.pika.AsPattern;
import org.pika.lang.pika.BoolPattern;
import org.pika.lang.pika.Constant;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.ConstructorPattern;
import org.pika.lang.pika.GroupPattern;
import org.pika.lang.pika.ListPattern;
import org.pika.lang.pika.PatternSyntax;
import org.pika.lang.pika.StringPattern;
import org.pika.lang.pika.TuplePattern;
import org.pika.lang.pika.Variable;

/** Checks patterns, and gives their variables types. */
final class PatternTyper {
    private final InferenceState constraints;

    /** Once the patterns of an equation are known to be grouped wrongly, nothing more about them is news. */
    private boolean misgrouped;

    PatternTyper(InferenceState constraints) {
        this.constraints = constraints;
    }

    void check(PatternSyntax pattern, Wanted wanted) {
        if (misgrouped) {
            constraints.doubt();
            return;
        }
        if (pattern instanceof Variable) {
            constraints.record(pattern, wanted.type());
        } else if (pattern instanceof GroupPattern group) {
            constraints.record(pattern, wanted.type());
            check(group.getInner(), wanted);
        } else if (pattern instanceof TuplePattern tuple) {
            SourceType.Tuple type = constraints.tuple(tuple, tuple.getParts().size());
            boolean fits = constraints.require(tuple, type, wanted);
            for (int i = 0; i < type.arguments().size(); i++) {
                check(
                        tuple.getParts().get(i),
                        Wanted.asPart(fits ? type.arguments().get(i) : Basic.UNKNOWN, i));
            }
        } else if (pattern instanceof AsPattern named) {
            constraints.record(pattern, wanted.type());
            check(named.getVariable(), wanted);
            check(named.getPattern(), wanted);
        } else if (pattern instanceof ListPattern list) {
            Wanted item = ListTyper.items(constraints, list, wanted);
            list.getItems().forEach(each -> check(each, item));
        } else if (pattern instanceof Constant constant) {
            constraints.require(pattern, Syntax.value(constant).isPresent() ? Basic.INT : Basic.UNKNOWN, wanted);
        } else if (pattern instanceof StringPattern) {
            constraints.require(pattern, new SourceType.Array(Basic.INT), wanted);
        } else if (pattern instanceof BoolPattern) {
            constraints.require(pattern, Basic.BOOL, wanted);
        } else if (pattern instanceof ConstructorPattern applied
                && Damage.isReliable(applied, applied.getConstructor())) {
            constructor(applied, wanted);
        } else {
            constraints.doubt();
        }
    }

    /** Reports why too many patterns stand in a row, if that shows: the {@code Cons} of {@code f Cons h t}, or a {@code 0xG}. */
    boolean reportMisgrouping(List<PatternSyntax> row) {
        for (PatternSyntax pattern : row) {
            Optional<Problem> number = pattern instanceof GroupPattern ? Optional.empty() : malformedNumber(pattern);
            if (number.isPresent()) {
                constraints.report(number.get());
                misgrouped = true;
                return true;
            }
            if (pattern instanceof ConstructorPattern bare
                    && Damage.isReliable(bare, bare.getConstructor())
                    && !bare.getConstructor().getFields().isEmpty()) {
                reportArity(bare);
                misgrouped = true;
                return true;
            }
        }
        return false;
    }

    static Optional<Problem> malformedNumber(EObject name) {
        return SyntaxProblem.MalformedNumber.ending(PikaResource.of(name).text(), Places.of(name));
    }

    private void constructor(ConstructorPattern pattern, Wanted wanted) {
        ConstructorDeclaration constructor = pattern.getConstructor();
        List<SourceType> positions =
                constraints.instantiate(pattern, constructor).positions();
        if (!constraints.require(pattern, positions.get(positions.size() - 1), wanted)) {
            return;
        }
        List<PatternSyntax> fields = pattern.getFields();
        if (fields.size() != constructor.getFields().size()) {
            if (!reportMisgrouping(fields)) {
                reportArity(pattern);
            }
            return;
        }
        for (int i = 0; i < fields.size(); i++) {
            int number = i + 1;
            check(
                    fields.get(i),
                    new Wanted(positions.get(i), () -> "as field " + number + " of `" + constructor.getName() + "`"));
        }
    }

    private void reportArity(ConstructorPattern pattern) {
        ConstructorDeclaration constructor = pattern.getConstructor();
        int given = pattern.getFields().size();
        constraints.doubt();
        if (constraints.isNewWrongArity(constructor, given)) {
            constraints.report(new TypeProblem.ConstructorArity(
                    Places.of(pattern),
                    constructor.getName(),
                    constructor.getFields().size(),
                    given));
        }
    }
}
