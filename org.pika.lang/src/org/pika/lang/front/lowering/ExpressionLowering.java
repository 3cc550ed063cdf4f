package org.pika.lang.front.lowering;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Form;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.lang.errors.CompileException;
import org.pika.lang.front.resource.Escapes;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Primitive;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.scoping.ListConstructors;
import org.pika.lang.front.types.CoreForms;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.front.types.Typing;
import org.pika.lang.front.types.WrittenType;
import org.pika.lang.pika.Address;
import org.pika.lang.pika.Application;
import org.pika.lang.pika.BoolLiteral;
import org.pika.lang.pika.Branch;
import org.pika.lang.pika.Case;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.ConstructorReference;
import org.pika.lang.pika.Expression;
import org.pika.lang.pika.FloatLiteral;
import org.pika.lang.pika.If;
import org.pika.lang.pika.Instantiate;
import org.pika.lang.pika.IntLiteral;
import org.pika.lang.pika.Lambda;
import org.pika.lang.pika.Let;
import org.pika.lang.pika.ListLiteral;
import org.pika.lang.pika.Lower;
import org.pika.lang.pika.Negation;
import org.pika.lang.pika.Not;
import org.pika.lang.pika.Operation;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.RecordBraces;
import org.pika.lang.pika.Reference;
import org.pika.lang.pika.Selection;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.StringLiteral;
import org.pika.lang.pika.Tuple;
import org.pika.lang.pika.Variable;
import org.pika.synth.ssl.Operator;
import org.pika.synth.ssl.UnaryOp;

/** Lowers the expressions and patterns of one instance of a function, or of a test. */
final class ExpressionLowering {
    private final ProgramLowering program;
    private final Typing typing;
    private final CoreForms forms;
    private final RecordLowering records;
    private final PhrasingNotes notes;
    private final BindingLowering bindings = new BindingLowering(this);

    ExpressionLowering(ProgramLowering program, Typing typing, CoreForms forms) {
        this.program = program;
        this.typing = typing;
        this.forms = forms;
        records = new RecordLowering(this, program.types());
        notes = new PhrasingNotes(forms);
    }

    PhrasingNotes notes() {
        return notes;
    }

    Typing typing() {
        return typing;
    }

    Type typeOf(EObject element) {
        try {
            return forms.type(typing.of(element));
        } catch (CompileException pastALimit) {
            throw new CompileException(List.of(pastALimit.diagnostics().get(0).at(Places.of(element))));
        }
    }

    /** The constructor in one instance of its type, which may be given as the result of a function. */
    Constructor constructor(ConstructorDeclaration declaration, Type type) {
        Type built = type instanceof Type.Arrow arrow ? arrow.result() : type;
        return program.types().constructor((Type.Data) built, declaration.getName());
    }

    Constructor tuple(Type type) {
        return program.types().of((Type.Data) type).constructors().get(0);
    }

    Expr lower(Expression written) {
        Expression expression = Syntax.ungroup(written);
        Supplier<Expr> bare = () -> notes.typed(lowerBare(expression), typing.of(expression));
        return typing.usesLabels(expression) ? records.afterSelections(expression, bare) : bare.get();
    }

    private Expr lowerBare(Expression expression) {
        Position at = Places.of(expression);
        Type type = typeOf(expression);
        if (expression instanceof Tuple tuple) {
            return Expr.construct(
                    tuple(type), tuple.getParts().stream().map(this::lower).toList(), at);
        }
        if (expression instanceof Selection selection) {
            return records.select(selection, at);
        }
        if (expression instanceof RecordBraces braces) {
            return records.braces(braces, (Type.Data) type, at);
        }
        if (expression instanceof Reference reference) {
            return reference(reference, type, at);
        }
        if (expression instanceof ConstructorReference reference) {
            return new Expr.Construct(constructor(reference.getConstructor(), type), type, at);
        }
        if (expression instanceof IntLiteral literal) {
            return new Expr.IntValue(Syntax.value(literal).orElseThrow(), at);
        }
        if (expression instanceof StringLiteral literal) {
            return text(literal.getText(), at);
        }
        if (expression instanceof FloatLiteral literal) {
            return Expr.floating(Syntax.value(literal), at);
        }
        if (expression instanceof BoolLiteral literal) {
            return new Expr.BoolValue(Syntax.isTrue(literal.getText()), at);
        }
        if (expression instanceof Application call) {
            return Primitive.trapMessage(call)
                    .map(message -> PrimitiveLowering.trap(message, type, at))
                    .orElseGet(() -> apply(lower(call.getFunction()), call.getArguments(), type, at));
        }
        if (expression instanceof Instantiate call) {
            Form form = forms.form(WrittenType.of(call.getInstance()), Form.Mode.READONLY);
            Expr function = new StatedWidths(notes)
                    .instantiate(
                            form,
                            SourceType.of(call.getInstance()),
                            lower(call.getFunction()),
                            call.getArguments().size());
            return apply(function, call.getArguments(), type, at);
        }
        if (expression instanceof Lower lower) {
            return new Expr.Lower(
                    forms.form(WrittenType.of(lower.getForm()), Form.Mode.UNSTATED), lower(lower.getValue()), at);
        }
        if (expression instanceof Lambda lambda) {
            return bindings.lambda(lambda, (Type.Arrow) type, at);
        }
        if (expression instanceof Case match) {
            return bindings.match(match, type, at);
        }
        if (expression instanceof Let let) {
            return bindings.lets(let, type);
        }
        if (expression instanceof ListLiteral list) {
            return items(list, type, at);
        }
        if (expression instanceof If choice) {
            return branches(choice, type);
        }
        return operation(expression, at);
    }

    /** Whether a value is this string. */
    Expr isText(Expr value, String written, Position at) {
        return compare(Operator.EQUAL, value, text(written, at), new SourceType.Array(SourceType.Basic.INT), at);
    }

    private Expr items(ListLiteral list, Type type, Position at) {
        ListConstructors declared = ListConstructors.at(list).orElseThrow();
        Constructor cons = constructor(declared.cons(), type);
        Expr rest = new Expr.Construct(constructor(declared.nil(), type), type, at);
        for (Expr item : Lists.reverse(list.getItems().stream().map(this::lower).toList())) {
            rest = Expr.construct(cons, List.of(item, rest), item.position());
        }
        return rest;
    }

    /** A string literal, given what stands between its quotes. */
    private Expr text(String written, Position at) {
        return new ArrayLowering(program.types()).text(Escapes.bytes(written), at);
    }

    private Expr reference(Reference reference, Type type, Position at) {
        if (reference.getValue() instanceof Variable variable) {
            return new Expr.Local(variable.getName(), type, at);
        }
        Optional<Primitive> primitive = Primitive.of(reference.getValue());
        if (primitive.isPresent()) {
            Expr lowered = PrimitiveLowering.reference(primitive.get(), type, program.types(), at);
            if (primitive.get() == Primitive.UPDATE) {
                notes.update((Expr.Lambda) lowered, typing.of(reference));
            }
            return lowered;
        }
        if (!(reference.getValue() instanceof Signature function)) {
            return new Expr.Global(Places.text(reference), type, at);
        }
        List<SourceType> arguments = typing.argumentsAt(reference);
        Expr.Global global = new Expr.Global(program.instance(function, forms.types(arguments), at), type, at);
        notes.instance(global, program.name(function), arguments);
        return global;
    }

    private Expr apply(Expr function, List<Expression> arguments, Type type, Position at) {
        return arguments.isEmpty()
                ? function
                : new Expr.Apply(function, arguments.stream().map(this::lower).toList(), type, at);
    }

    private Expr branches(If choice, Type type) {
        Expr result = lower(choice.getOtherwise());
        for (int i = choice.getBranches().size() - 1; i >= 0; i--) {
            Branch branch = choice.getBranches().get(i);
            Position at = Places.of(i == 0 ? choice : branch);
            result = new Expr.If(lower(branch.getCondition()), lower(branch.getBody()), result, type, at);
        }
        return result;
    }

    /** A binary operation stands at its operator, which is the line that a trap names. */
    private Expr operation(Expression expression, Position at) {
        if (expression instanceof Address address) {
            return lower(address.getValue());
        }
        if (expression instanceof Not not) {
            return Expr.not(lower(not.getOperand()), at);
        }
        if (expression instanceof Negation negation) {
            if (Syntax.ungroup(negation.getOperand()) instanceof FloatLiteral literal) {
                return Expr.floating(-Syntax.value(literal), at);
            }
            Expr operand = lower(negation.getOperand());
            if (operand.type() == Type.Scalar.FLOAT) {
                return new Expr.Unary(UnaryOp.FLOAT_NEGATE, operand, at);
            }
            return operand instanceof Expr.IntValue literal
                    ? new Expr.IntValue(-literal.value(), at)
                    : new Expr.Binary(Operator.SUBTRACT, new Expr.IntValue(0, at), operand, at);
        }
        Operation chain = (Operation) expression;
        List<Position> places = Places.ofEach(chain, Literals.OPERATION__OPERATORS);
        Expr result = lower(chain.getOperands().get(0));
        for (int i = 0; i < places.size(); i++) {
            Expr right = lower(chain.getOperands().get(i + 1));
            Operator operator = Syntax.operator(chain.getOperators().get(i));
            SourceType operands = typing.of(chain.getOperands().get(i + 1));
            result = operator.isComparison() && operands != SourceType.Basic.INT && operands != SourceType.Basic.FLOAT
                    ? compare(operator, result, right, operands, places.get(i))
                    : new Expr.Binary(
                            operator.on(((Type.Scalar) right.type()).kind()).orElseThrow(),
                            result,
                            right,
                            places.get(i));
        }
        return result;
    }

    private Expr compare(Operator operator, Expr left, Expr right, SourceType type, Position at) {
        return ConstantMatch.of(operator, left, right, at).orElseGet(() -> {
            Expr comparison = program.comparisons().of(operator, left, right, at);
            notes.comparison(comparison, operator, type, left, right);
            return comparison;
        });
    }
}
