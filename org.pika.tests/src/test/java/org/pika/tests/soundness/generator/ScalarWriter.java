package org.pika.tests.soundness.generator;

import static org.pika.tests.soundness.generator.Type.Scalar.BOOL;
import static org.pika.tests.soundness.generator.Type.Scalar.FLOAT;
import static org.pika.tests.soundness.generator.Type.Scalar.INT;

import java.util.List;

/** Writes literals and operators. */
record ScalarWriter(ExpressionWriter expressions, World world, Dice dice) {
    static String string(Dice dice) {
        return '"'
                + dice.pick(List.of("", "", "a", "ab", "\\1", "\\0\\1", "\\u00e9\\n", "??/\\\\\\\"%s", "\\xff\\3z"))
                + '"';
    }

    String leaf(Type.Scalar type, Scope scope) {
        return switch (type) {
            case BOOL ->
                scope.of(INT).isEmpty() || dice.percent(25) ? dice.pick("true false") : comparison(INT, scope, 0);
            case FLOAT ->
                dice.pick(dice.percent(88) ? "0.0 0.5 1.0 2.0 0.1 -1.5 3.25" : "1.0e308 -0.0 4.9e-324 9.3e18 1_0.0e-3");
            case INT ->
                dice.pick(
                        dice.percent(92)
                                ? "0 1 1 2 3 5 10 -1"
                                : "9223372036854775807 -9223372036854775808 4294967296 'a' '\\u20ac' 0xff 127 0xFFFF_FFFF_FFFF_FFFE 1_000");
        };
    }

    String operation(Type.Scalar type, Scope scope, int size) {
        return switch (type) {
            case INT ->
                dice.choice()
                        .or(12, () -> binary(INT, dice.pick("+ + - *"), scope, size))
                        .or(
                                2,
                                () -> expressions.operand(INT, scope, size) + " " + dice.pick("/ %") + " "
                                        + dice.pick("2 3 -1 7 128"))
                        .or(3, () -> binary(INT, dice.pick(".&. .|. .^. << >> >>>"), scope, size))
                        .or(1, () -> expressions.operand(INT, scope, size) + " .&. " + dice.pick("3 127 255 256"))
                        .or(1, () -> binary(INT, dice.pick("/ %"), scope, size))
                        .or(1, () -> "-" + expressions.operand(INT, scope, size))
                        .make();
            case FLOAT ->
                dice.percent(90)
                        ? binary(FLOAT, dice.pick("+ - * /"), scope, size)
                        : "-" + expressions.operand(FLOAT, scope, size);
            case BOOL ->
                dice.choice()
                        .or(4, () -> comparison(INT, scope, size))
                        .or(4, () -> comparison(expressions.typeAtHand(scope), scope, size))
                        .or(3, () -> binary(BOOL, dice.pick("&& || && || == !="), scope, size))
                        .or(1, () -> "not " + expressions.operand(BOOL, scope, size))
                        .make();
        };
    }

    private String comparison(Type type, Scope scope, int size) {
        String operator = dice.pick("== != /= < <= > >=");
        return type != INT || dice.percent(50)
                ? binary(type, operator, scope, size)
                : expressions.operand(INT, scope, size) + " " + operator + " " + dice.between(0, 4);
    }

    private String binary(Type operands, String operator, Scope scope, int size) {
        int left = dice.between(0, size);
        return expressions.operand(operands, scope, left) + " " + operator + " "
                + expressions.operand(operands, scope, size - left);
    }
}
