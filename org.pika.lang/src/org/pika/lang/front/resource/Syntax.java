package org.pika.lang.front.resource;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.pika.ArrowType;
import org.pika.lang.pika.AsPattern;
import org.pika.lang.pika.Binding;
import org.pika.lang.pika.Cell;
import org.pika.lang.pika.Constant;
import org.pika.lang.pika.ConstructorPattern;
import org.pika.lang.pika.Expression;
import org.pika.lang.pika.FieldLayout;
import org.pika.lang.pika.FloatLiteral;
import org.pika.lang.pika.Group;
import org.pika.lang.pika.GroupPattern;
import org.pika.lang.pika.GroupType;
import org.pika.lang.pika.Instance;
import org.pika.lang.pika.Instantiate;
import org.pika.lang.pika.IntLiteral;
import org.pika.lang.pika.Lambda;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.ListPattern;
import org.pika.lang.pika.NamedType;
import org.pika.lang.pika.Negation;
import org.pika.lang.pika.Operation;
import org.pika.lang.pika.PatternSyntax;
import org.pika.lang.pika.PointerType;
import org.pika.lang.pika.Reference;
import org.pika.lang.pika.Tuple;
import org.pika.lang.pika.TuplePattern;
import org.pika.lang.pika.TupleType;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.lang.pika.TypeSyntax;
import org.pika.lang.pika.Variable;
import org.pika.synth.representation.Extent;
import org.pika.synth.ssl.Operator;

/** Reads the syntax tree past its spelling: parentheses, nested arrows and the text of literals. */
public final class Syntax {

    private Syntax() {}

    public static boolean isResolved(EObject target) {
        return target != null && !target.eIsProxy();
    }

    public static Expression ungroup(Expression expression) {
        return expression instanceof Group group ? ungroup(group.getInner()) : expression;
    }

    public static PatternSyntax ungroup(PatternSyntax pattern) {
        return pattern instanceof GroupPattern group ? ungroup(group.getInner()) : pattern;
    }

    /** Data is passed by address anyway, so {@code Ptr List} is {@code List}. */
    public static TypeSyntax ungroup(TypeSyntax type) {
        if (type instanceof PointerType pointer && ungroup(pointer.getTarget()) instanceof NamedType data) {
            return data;
        }
        return type instanceof GroupType group ? ungroup(group.getInner()) : type;
    }

    /** The parameters of a function type and then its result, which is no function. Any other type is its own result. */
    public static List<TypeSyntax> positions(TypeSyntax type) {
        List<TypeSyntax> positions = new ArrayList<>();
        TypeSyntax rest = ungroup(type);
        while (rest instanceof ArrowType arrow) {
            int last = arrow.getParts().size() - 1;
            positions.addAll(arrow.getParts().subList(0, last));
            rest = ungroup(arrow.getParts().get(last));
        }
        positions.add(rest);
        return positions;
    }

    /** As for the function type that an instance stands for. */
    public static List<TypeSyntax> positions(Instance instance) {
        List<TypeSyntax> positions = new ArrayList<>(instance.getParameters());
        positions.addAll(positions(instance.getResult()));
        return positions;
    }

    /** The variables that some patterns bind, from left to right. */
    public static List<Variable> variables(List<? extends PatternSyntax> patterns) {
        List<Variable> variables = new ArrayList<>();
        collect(patterns, variables);
        return variables;
    }

    public static List<PatternSyntax> parameters(Lambda lambda) {
        List<PatternSyntax> parameters = new ArrayList<>(lambda.getParameters());
        parameters.addAll(lambda.getPatterns());
        return parameters;
    }

    /** A tuple's parentheses are those of the group around it. */
    public static boolean isTuple(EObject element) {
        return element instanceof Tuple || element instanceof TuplePattern || element instanceof TupleType;
    }

    public static boolean isLocalFunction(Binding binding) {
        return !binding.getParameters().isEmpty();
    }

    /** The left side of a binding, which for a local function is its name. */
    public static PatternSyntax bound(Binding binding) {
        return binding.getVariable() != null ? binding.getVariable() : binding.getPattern();
    }

    /** Whether the compiler chooses the cells of a layout. A data type stands for its implicit layout. */
    public static boolean isChosen(TypeDeclaration layout) {
        return !(layout instanceof LayoutDeclaration declared) || declared.getKind() != null;
    }

    /** The layout that a part gives its field, or the type that names its own. */
    public static TypeDeclaration layoutOf(FieldLayout part) {
        return part.getType() != null ? part.getType() : part.getLayout();
    }

    /** The names of a layout's parameters after the root. */
    public static List<String> furtherParameters(TypeDeclaration layout) {
        return layout instanceof LayoutDeclaration declared
                ? declared.getParameters().stream()
                        .skip(1)
                        .map(Variable::getName)
                        .toList()
                : List.of();
    }

    public static boolean isWildcard(Variable variable) {
        return "_".equals(variable.getName());
    }

    /** Whether a reference is the function of an {@code instantiate}, where it need not be declared. */
    public static boolean isInstantiated(Reference reference) {
        return reference.eContainer() instanceof Instantiate call && call.getFunction() == reference;
    }

    public static Operator operator(String symbol) {
        return Operator.inPika(symbol).orElseThrow();
    }

    public static boolean isComparison(Operation operation) {
        return operator(operation.getOperators().get(0)).isComparison();
    }

    public static boolean isTrue(String literal) {
        return !literal.equalsIgnoreCase("false");
    }

    /** The value, if it fits. */
    public static OptionalLong value(Constant constant) {
        return number(constant.isNegative(), constant.getDigits());
    }

    public static double value(FloatLiteral literal) {
        return Double.parseDouble(literal.getText().replace("_", ""));
    }

    /** The value, if it fits. Directly after a minus, 2^63 does, and is the least integer. */
    public static OptionalLong value(IntLiteral literal) {
        boolean negated = literal.eContainer() instanceof Negation;
        OptionalLong signed = number(negated, literal.getDigits());
        return negated && signed.isPresent() ? OptionalLong.of(-signed.getAsLong()) : signed;
    }

    /** The value, if it fits. Hexadecimal gives the bits, so it may set the sign. A character is its code point. */
    public static OptionalLong number(boolean negative, String written) {
        if (written != null && written.startsWith("'")) {
            OptionalLong code = Escapes.character(written.substring(1, written.length() - 1));
            return negative && code.isPresent() ? OptionalLong.of(-code.getAsLong()) : code;
        }
        String digits = written == null ? "" : written.replace("_", "");
        try {
            if (digits.startsWith("0x")) {
                long bits = Long.parseUnsignedLong(digits.substring(2), 16);
                return OptionalLong.of(negative ? -bits : bits);
            }
            return OptionalLong.of(Long.parseLong((negative ? "-" : "") + digits));
        } catch (NumberFormatException tooLarge) {
            return OptionalLong.empty();
        }
    }

    /** A cell's offset in bytes. One that is no natural {@code Int} is the largest. */
    public static long offset(Cell cell) {
        String digits = cell.getByteOffset() == null ? cell.getOffset() : cell.getByteOffset();
        long written = digits == null ? 0 : number(false, digits).orElse(-1);
        return written < 0
                ? Long.MAX_VALUE
                : cell.getByteOffset() == null ? LongMath.saturatedMultiply(written, Extent.CELL_BYTES) : written;
    }

    private static void collect(List<? extends PatternSyntax> patterns, List<Variable> variables) {
        for (PatternSyntax pattern : patterns) {
            PatternSyntax bare = ungroup(pattern);
            if (bare instanceof Variable variable && !isWildcard(variable)) {
                variables.add(variable);
            } else if (bare instanceof ConstructorPattern constructor) {
                collect(constructor.getFields(), variables);
            } else if (bare instanceof TuplePattern tuple) {
                collect(tuple.getParts(), variables);
            } else if (bare instanceof ListPattern list) {
                collect(list.getItems(), variables);
            } else if (bare instanceof AsPattern named) {
                collect(Arrays.asList(named.getVariable(), named.getPattern()), variables);
            }
        }
    }
}
