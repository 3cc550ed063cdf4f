package org.pika.lang.front.validation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.EcoreUtil2;
import org.pika.lang.errors.FormProblem;
import org.pika.lang.errors.GenericProblem;
import org.pika.lang.errors.LayoutProblem;
import org.pika.lang.errors.Problem;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.front.types.FieldLayouts;
import org.pika.lang.front.types.Generics;
import org.pika.lang.front.types.LayoutChoices;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.front.types.TypeExpansion;
import org.pika.lang.front.types.WrittenType;
import org.pika.lang.pika.Cell;
import org.pika.lang.pika.Constant;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.ConstructorPattern;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.Emp;
import org.pika.lang.pika.Enumerator;
import org.pika.lang.pika.FieldLayout;
import org.pika.lang.pika.LayoutArgument;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.LayoutPart;
import org.pika.lang.pika.PatternSyntax;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.lang.pika.TypeSyntax;
import org.pika.lang.pika.TypeVariable;
import org.pika.lang.pika.Variable;
import org.pika.synth.representation.Extent;
import org.pika.synth.representation.Slot;
import org.pika.synth.ssl.ScalarKind;
import org.pika.synth.ssl.Width;

/** One layout equation: each field in one cell, one thing in each cell, and the right layout for each field of data. */
final class LayoutEquationCheck {
    private final LayoutEquation equation;
    private final LayoutDeclaration layout;
    private final ConstructorPattern pattern;
    private final ConstructorDeclaration constructor;
    private final Consumer<Problem> reporter;

    private final FieldLayouts layouts;

    private final Map<Variable, SourceType> fields = new LinkedHashMap<>();
    private final Map<Variable, TypeSyntax> declared = new HashMap<>();
    private final Map<Variable, Integer> positions = new HashMap<>();
    private final CellCheck cells;
    private final List<Slot.Tag> tags = new ArrayList<>();
    private final Map<Variable, Cell> stored = new HashMap<>();
    private final Set<Variable> laidOut = new HashSet<>();

    /** Once something is wrong, what then seems to be missing is probably the same mistake. */
    private boolean sound = true;

    LayoutEquationCheck(
            LayoutEquation equation, ConstructorPattern pattern, FieldLayouts layouts, Consumer<Problem> reporter) {
        this.layouts = layouts;
        this.equation = equation;
        this.layout = equation.getLayout();
        this.pattern = pattern;
        this.constructor = pattern.getConstructor();
        this.reporter = reporter;
        this.cells = new CellCheck(equation, this::report);
    }

    /** Checks the equation, and gives what it says unless it is wrong. */
    Optional<ConstructorMarks> read() {
        if (!readFields()) {
            return Optional.empty();
        }
        Optional<LayoutPart> whole = equation.getParts().stream()
                .filter(part -> part instanceof Emp || part instanceof Enumerator)
                .findFirst();
        ConstructorMarks.Kind kind = whole.map(this::word).orElseGet(this::block);
        return sound
                ? Optional.of(new ConstructorMarks(constructor.getName(), kind, tags, Places.of(pattern)))
                : Optional.empty();
    }

    /** The number of fields and repeated names are the concern of other checks. */
    private boolean readFields() {
        if (pattern.getFields().size() != constructor.getFields().size()
                || !VariableCheck.repeatedIn(equation).isEmpty()) {
            return false;
        }
        for (int i = 0; i < pattern.getFields().size(); i++) {
            PatternSyntax field = Syntax.ungroup(pattern.getFields().get(i));
            if (!(field instanceof Variable variable) || Syntax.isWildcard(variable)) {
                report(new LayoutProblem.InvalidLayoutPattern(
                        Places.of(field), "a name for this field, so that it can be stored", Places.text(field)));
                return false;
            }
            declared.put(variable, constructor.getFields().get(i));
            positions.put(variable, i);
            fields.put(variable, layouts.typeOf(declared.get(variable)));
        }
        return true;
    }

    private ConstructorMarks.Kind word(LayoutPart part) {
        if (!fields.isEmpty() || equation.getParts().size() > 1) {
            List<String> names = equation.getParts().size() > 1
                    ? List.of()
                    : fields.keySet().stream().map(Variable::getName).toList();
            report(new LayoutProblem.WordWithContent(Places.of(part), Places.text(part), constructor.getName(), names));
        }
        if (part instanceof Enumerator enumerator) {
            requireRoot(enumerator, Literals.ENUMERATOR__BASE);
            tag(0, Width.WORD, enumerator.getWord());
            return ConstructorMarks.Kind.WORD;
        }
        return ConstructorMarks.Kind.NULL;
    }

    private ConstructorMarks.Kind block() {
        for (LayoutPart part : equation.getParts()) {
            if (part instanceof Cell cell) {
                cell(cell);
            } else {
                fieldLayout((FieldLayout) part);
            }
        }
        // After a `;` in place of a `,`, the missing parts stand in a broken declaration.
        sound &= !Damage.of(PikaResource.of(layout)).isBrokenHead(layout.getName());
        LayoutSketch sketch = new LayoutSketch(layout, List.of());
        fields.forEach((field, type) -> {
            if (sound && !stored.containsKey(field)) {
                report(new LayoutProblem.FieldNotStored(
                        Places.of(field), field.getName(), constructor.getName(), cells.freeCell()));
            } else if (sound
                    && type instanceof SourceType.Data data
                    && !laidOut.contains(field)
                    && layouts.needsPart(declared.get(field))) {
                report(new LayoutProblem.FieldWithoutLayout(
                        Places.of(field),
                        field.getName(),
                        type.show(),
                        sketch.fieldLayout(data.declaration(), field.getName())));
            } else if (sound && !laidOut.contains(field)) {
                requireArguments(field, Optional.empty());
            }
        });
        return ConstructorMarks.Kind.BLOCK;
    }

    private void cell(Cell cell) {
        requireRoot(cell, Literals.CELL__BASE);
        String content = cell.getTag() == null ? Places.text(cell, Literals.CELL__CONTENT) : Places.text(cell.getTag());
        int index = positions.getOrDefault(cell.getContent(), -1);
        Optional<Width> width = cells.claim(
                cell, content, index < 0 ? Optional.empty() : Optional.of(typeAsWritten(cell.getContent())));
        if (width.isEmpty()) {
            sound = false;
        } else if (cell.getTag() != null) {
            tag((int) Syntax.offset(cell), width.get(), cell.getTag());
        } else if (index >= 0) {
            Cell first = stored.putIfAbsent(cell.getContent(), cell);
            if (first != null) {
                report(new LayoutProblem.FieldStoredTwice(Places.of(cell), content, address(first), address(cell)));
            }
        } else {
            sound &= Syntax.isResolved(cell.getContent());
        }
    }

    /** A layout of one instance may have a scalar where the data declaration has a variable. */
    private WrittenType typeAsWritten(Variable field) {
        WrittenType written = WrittenType.of(declared.get(field));
        return Stream.of(ScalarKind.values())
                .<WrittenType>map(WrittenType.Scalar::new)
                .filter(scalar ->
                        written instanceof WrittenType.Variable && scalar.type().equals(fields.get(field)))
                .findFirst()
                .orElse(written);
    }

    private static String address(Cell cell) {
        return Places.text(cell).split(":->")[0].strip();
    }

    private void tag(int offset, Width width, Constant constant) {
        OptionalLong value = Syntax.value(constant);
        value.ifPresent(number -> tags.add(new Slot.Tag(Extent.at(offset, width), number, width)));
        sound &= value.isPresent();
    }

    private void fieldLayout(FieldLayout part) {
        Variable field = part.getField();
        TypeDeclaration inner = Syntax.layoutOf(part);
        if (!Syntax.isResolved(field)
                || !Damage.isReliable(part, inner)
                || !EcoreUtil2.getAllContentsOfType(part, TypeVariable.class).stream()
                        .allMatch(Generics::isBound)) {
            sound = false;
            return;
        }
        SourceType type = fields.get(field);
        SourceType laid = part.getTypeArguments().isEmpty()
                ? SourceType.of(inner)
                : TypeExpansion.of(part).type();
        int given = part.getTypeArguments().size();
        if (inner instanceof DataDeclaration data
                && !(type instanceof SourceType.Data own && own.declaration() == data
                        ? LayoutChoices.namesItsOwn(own)
                        : LayoutChoices.namesItsOwn(data))) {
            report(new FormProblem.NotALayout(
                    Places.ofStart(part), data.getName(), LayoutChoices.of(part).names(data)));
        } else if (given > 0 && given != Generics.parameters(inner).size()) {
            report(new GenericProblem.TypeArguments(
                    Places.ofStart(part), inner.getName(), Generics.parameters(inner), given));
        } else if (type == null) {
            refuse(part, "it is a parameter of `" + layout.getName() + "`, not a field");
        } else if (type.isErroneous() || laid.isErroneous()) {
            sound = false;
        } else if (type instanceof SourceType.Rigid variable) {
            refuse(
                    part,
                    "it lies in the layout that `" + layout.getName() + "` is given for `" + variable.name() + "`");
        } else if (!(laid instanceof SourceType.Applied)) {
            refuse(
                    part,
                    "a width follows the cell, as in `" + new LayoutSketch(layout, List.of()).cell(0) + " :-> "
                            + field.getName() + " : U8`");
        } else if (!FieldLayouts.laysOut(part, type)) {
            refuse(part, "its type is `" + type.show() + "`, and that is a layout of `" + laid.show() + "`");
        } else if (!laidOut.add(field)) {
            refuse(part, "it already has a layout");
        } else {
            arguments(part);
            requireArguments(field, Optional.of(part));
        }
    }

    /** An argument follows from the field's type unless that has several layouts. */
    private void requireArguments(Variable field, Optional<FieldLayout> part) {
        SourceType type = fields.get(field);
        if (type instanceof SourceType.Applied applied && !applied.arguments().isEmpty() && !type.isErroneous()) {
            layouts.undecided(declared.get(field), part)
                    .ifPresent(open -> report(new LayoutProblem.OpenLayoutArgument(
                            Places.of(part.<EObject>map(each -> each).orElse(field)),
                            field.getName(),
                            open.show(),
                            LayoutChoices.of(layout).names(open))));
        }
    }

    private void arguments(FieldLayout part) {
        TypeDeclaration inner = Syntax.layoutOf(part);
        List<String> further = Syntax.furtherParameters(inner);
        int given = part.getArguments().size();
        if (given != further.size() && (given > 0 || inner == layout)) {
            String example = new LayoutSketch(layout, List.of())
                    .use(inner, part.getField().getName());
            report(new LayoutProblem.LayoutArguments(Places.of(part), inner.getName(), further, given, example));
        }
        for (LayoutArgument argument : part.getArguments()) {
            if (fields.containsKey(argument.getVariable())) {
                report(new LayoutProblem.FieldAsArgument(
                        Places.of(argument),
                        argument.getVariable().getName(),
                        layout.getParameters().stream().map(Variable::getName).toList()));
            }
        }
    }

    private void requireRoot(LayoutPart part, EReference base) {
        Variable variable = (Variable) part.eGet(base);
        Variable root = layout.getParameters().get(0);
        if (Syntax.isResolved(variable) && variable != root) {
            report(new LayoutProblem.NotTheRoot(Places.of(part, base), variable.getName(), root.getName()));
        }
        sound &= variable == root;
    }

    private void refuse(FieldLayout part, String reason) {
        report(new LayoutProblem.InvalidFieldLayout(
                Places.of(part),
                Syntax.layoutOf(part).getName(),
                part.getField().getName(),
                reason));
    }

    private void report(Problem problem) {
        sound = false;
        reporter.accept(problem);
    }
}
