package org.pika.tests.soundness;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.pika.lang.build.Compiled;
import org.pika.lang.core.Export;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Family;
import org.pika.lang.core.Form;
import org.pika.lang.core.Function;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Pattern;
import org.pika.lang.core.Program;
import org.pika.lang.core.Type;
import org.pika.synth.c.names.CNames;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.ArrayOperation;
import org.pika.synth.ssl.Operator;
import org.pika.synth.ssl.ScalarKind;
import org.pika.synth.ssl.Storage;

/** Finds features in the compiled program, rather than trusting the generator's intentions. */
final class FeatureFinder {
    private final Compiled compiled;
    private final Program program;
    private final Set<Feature> found = EnumSet.noneOf(Feature.class);
    private final Set<Object> seen = new HashSet<>();
    private final List<String> callers = new ArrayList<>();

    FeatureFinder(Compiled compiled) {
        this.compiled = compiled;
        this.program = compiled.translation().meaning().source();
    }

    Set<Feature> find() {
        program.exports().forEach(this::export);
        compiled.translation()
                .notes()
                .forEach(note -> found.add(Feature.valueOf(note.kind().name())));
        note(Feature.ALL_COUNTED, AllocationBound.holdsFor(compiled));
        List<Layout> reached = Lists.newArrayList(Iterables.filter(seen, Layout.class));
        note(
                Feature.COUNTED_BESIDE_UNCOUNTED,
                found.contains(Feature.CONVERSION)
                        && reached.stream()
                                .anyMatch(one -> one.isShared()
                                        && reached.stream()
                                                .anyMatch(other -> !other.isShared()
                                                        && other.type().equals(one.type()))));
        note(
                Feature.BORROWED_RESULT,
                !compiled.translation().meaning().additions().isEmpty());
        return found;
    }

    private void note(Feature feature, boolean isPresent) {
        if (isPresent) {
            found.add(feature);
        }
    }

    private void export(Export export) {
        note(Feature.FUNCTION_POINTER, export.parameters().stream().anyMatch(Form.Arrow.class::isInstance));
        form(new Form.Arrow(export.parameters(), export.result()));
        function(export.function());
    }

    private void form(Form form) {
        note(Feature.POINTER_TO_SCALAR, form instanceof Form.ByAddress);
        note(Feature.NARROW_PARAMETER, form instanceof Form.Narrow);
        if (form instanceof Form.Laid laid) {
            layout(program.layouts().get(laid.layout()));
        } else if (form instanceof Form.Arrow arrow) {
            long modes = arrow.parameters().stream()
                    .flatMap(part -> part instanceof Form.Laid laid ? Stream.of(laid.mode()) : Stream.empty())
                    .distinct()
                    .count();
            note(Feature.MIXED_MODES, modes > 1);
            arrow.parameters().forEach(this::form);
            form(arrow.result());
        }
    }

    private void layout(Layout layout) {
        if (!seen.add(layout)) {
            return;
        }
        note(Feature.AWKWARD_NAME, CNames.isReserved(layout.name()));
        note(Feature.IMPLICIT_LAYOUT, layout.isImplicit());
        note(Feature.SHARED_LAYOUT, layout.isShared() && !layout.isImplicit());
        note(Feature.ENUMERATION, layout.size() == 0 && layout.cases().size() > 1);
        Storage storage = layout.representation().storage();
        boolean isWritten = storage == Storage.CELLS && !layout.isBox() && layout.size() > 0;
        note(Feature.PACKED, storage == Storage.PACKED);
        note(Feature.ARENA, storage == Storage.ARENA);
        note(Feature.EXTERN, layout.representation().struct().isPresent());
        note(Feature.BOX, layout.isBox());
        note(
                Feature.GENERIC_WRITTEN_LAYOUT,
                isWritten && !layout.type().arguments().isEmpty());
        note(Feature.TUPLE, layout.type().family() instanceof Family.Tuple);
        note(Feature.RECORD, layout.cases().stream().anyMatch(shape -> !shape.constructor()
                .labels()
                .isEmpty()));
        for (Variant variant : layout.representation().variants()) {
            note(
                    Feature.CONSTANT_BESIDE_BLOCKS,
                    isWritten && variant instanceof Variant.Immediate it && it.word() != 0);
            if (variant instanceof Variant.Block block) {
                note(Feature.NARROW_FIELD, block.fields().stream().anyMatch(Slot.Field::needsTest));
                note(
                        Feature.BYTE_OFFSET,
                        isWritten
                                && block.slots().stream()
                                        .anyMatch(slot -> slot.extent().offset() % Long.BYTES != 0));
                note(Feature.TAG, !block.tags().isEmpty());
                note(Feature.BACK_POINTER, !block.links().isEmpty());
                note(
                        Feature.PADDING,
                        block.fields().size()
                                        + block.tags().size()
                                        + block.links().size()
                                < layout.size());
                block.fields().forEach(field -> field.nested().ifPresent(nested -> nested(layout, nested)));
            }
        }
    }

    private void nested(Layout outer, Slot.Nested nested) {
        Layout inner = program.layouts().get(nested.layout());
        boolean isSameType = inner.type().equals(outer.type());
        boolean refersBack = inner.cases().stream()
                .anyMatch(shape -> shape.constructor().fields().contains(outer.type()));
        note(Feature.ARRAY_OF_DATA, outer.type().isArray());
        note(
                Feature.INLINE_IN_BLOCK,
                inner.representation().storage() == Storage.INLINE
                        && outer.representation().storage() != Storage.INLINE);
        note(Feature.COUNTED_IN_UNCOUNTED, inner.isShared() && !outer.isShared());
        note(Feature.UNCOUNTED_IN_COUNTED, outer.isShared() && !inner.isShared() && inner.size() > 0);
        note(Feature.ALTERNATING_LAYOUTS, isSameType && inner != outer);
        note(Feature.MUTUALLY_RECURSIVE_TYPES, !isSameType && refersBack);
        note(Feature.PARAMETER_PASSED_ON, nested.arguments().stream().anyMatch(outer.parameters()::contains));
        layout(inner);
    }

    private void function(String name) {
        note(Feature.RECURSION, callers.contains(name));
        note(
                Feature.MUTUAL_RECURSION,
                callers.contains(name) && !callers.get(callers.size() - 1).equals(name));
        if (!seen.add(name)) {
            return;
        }
        Function function = program.functions().get(name);
        note(Feature.FOREIGN_CALL, function.isForeign());
        boolean isInLibrary = function.position().isInLibrary();
        note(Feature.IMPORT, !isInLibrary && !program.declares(function.position()));
        note(Feature.LIBRARY_CALL, isInLibrary);
        note(
                Feature.GENERIC_FUNCTION,
                !isInLibrary && !function.generic().arguments().isEmpty());
        note(Feature.DATA_COMPARISON, !isInLibrary && name.matches("(equal|compare)_.*"));
        note(Feature.AWKWARD_NAME, CNames.isReserved(name));
        callers.add(name);
        function.equations().forEach(equation -> equation(function, equation));
        callers.remove(name);
    }

    private void equation(Function function, Function.Equation equation) {
        for (Function.Guarded guarded : equation.bodies()) {
            note(Feature.GUARD_WITH_CALL, within(guarded.guard()).anyMatch(Expr.Global.class::isInstance));
            Stream.concat(within(guarded.guard()), within(guarded.body())).forEach(this::expression);
            List<String> used = locals(guarded.body()).map(Expr.Local::name).toList();
            for (int i = 0; i < equation.patterns().size(); i++) {
                pattern(equation.patterns().get(i), function.parameters().get(i).type(), used);
            }
        }
    }

    private void pattern(Pattern pattern, Type type, List<String> used) {
        note(Feature.LITERAL_PATTERN, pattern instanceof Pattern.IntValue || pattern instanceof Pattern.BoolValue);
        if (pattern instanceof Pattern.Construct construct) {
            note(Feature.NESTED_PATTERN, construct.fields().stream().anyMatch(Pattern.Construct.class::isInstance));
            for (int i = 0; i < construct.fields().size(); i++) {
                pattern(
                        construct.fields().get(i),
                        construct.constructor().fields().get(i),
                        used);
            }
        } else if (pattern instanceof Pattern.Named named) {
            found.add(Feature.NAMED_PATTERN);
            pattern(named.pattern(), type, used);
        } else if (pattern instanceof Pattern.Bind bind) {
            note(Feature.AWKWARD_NAME, CNames.isReserved(bind.name()));
            note(Feature.DROPPED_VALUE, type instanceof Type.Data && !used.contains(bind.name()));
        }
    }

    private void expression(Expr e) {
        note(Feature.FUNCTION_TYPED_BRANCH, isBranch(e) && e.type() instanceof Type.Arrow);
        if (e instanceof Expr.Global global) {
            function(global.name());
        } else if (e instanceof Expr.Lower lower) {
            found.add(lower.form() instanceof Form.Arrow ? Feature.INSTANTIATE : Feature.LOWER);
            form(lower.form());
        } else if (e instanceof Expr.Lambda lambda) {
            note(Feature.CAPTURING_LAMBDA, free(lambda).findAny().isPresent());
            note(Feature.LOCAL_FUNCTION, lambda.name().isPresent());
        } else if (e instanceof Expr.Case choice) {
            note(
                    Feature.GUARDED_ARM,
                    choice.arms().stream().anyMatch(arm -> !arm.bodies().get(0).alwaysApplies()));
        } else if (e instanceof Expr.OnArray call) {
            note(Feature.STRING, call.primitive().operation() == ArrayOperation.TEXT);
            note(Feature.ARRAY_UPDATE, call.primitive().operation().updates());
        } else if (e instanceof Expr.Binary binary) {
            note(Feature.FLOAT_OPERATION, binary.operator().operand() == ScalarKind.FLOAT);
            note(Feature.DIVISION, binary.operator() == Operator.DIVIDE || binary.operator() == Operator.REMAINDER);
            note(Feature.BRANCH_INSIDE_EXPRESSION, isBranch(binary.left()) || isBranch(binary.right()));
        } else if (e instanceof Expr.Apply call) {
            note(Feature.PARTIAL_APPLICATION, call.type() instanceof Type.Arrow);
            note(Feature.BRANCH_INSIDE_EXPRESSION, call.arguments().stream().anyMatch(FeatureFinder::isBranch));
            List<String> passed = call.arguments().stream()
                    .flatMap(argument -> free(argument)
                            .filter(local -> local.type() instanceof Type.Data)
                            .map(Expr.Local::name)
                            .distinct())
                    .toList();
            note(Feature.SHARED_VALUE, passed.stream().anyMatch(name -> Collections.frequency(passed, name) > 1));
        }
    }

    private static boolean isBranch(Expr e) {
        return e instanceof Expr.If || e instanceof Expr.Case;
    }

    private static Stream<Expr.Local> locals(Expr e) {
        return within(e).filter(Expr.Local.class::isInstance).map(Expr.Local.class::cast);
    }

    /** The locals whose names nothing in the expression binds. */
    private static Stream<Expr.Local> free(Expr e) {
        List<String> bound = within(e).flatMap(FeatureFinder::bound).toList();
        return locals(e).filter(local -> !bound.contains(local.name()));
    }

    private static Stream<String> bound(Expr e) {
        if (e instanceof Expr.Case choice) {
            return choice.arms().stream().flatMap(arm -> arm.pattern().variables());
        }
        return e instanceof Expr.Let let
                ? Stream.of(let.name())
                : e instanceof Expr.Lambda lambda ? lambda.parameters().stream() : Stream.empty();
    }

    private static Stream<Expr> within(Expr e) {
        return Stream.concat(Stream.of(e), e.parts().stream().flatMap(FeatureFinder::within));
    }
}
