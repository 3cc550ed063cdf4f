package org.pika.lang.front.parser;

import org.pika.synth.ssl.ScalarKind;

/** Advice for syntax that people bring from Haskell, ML and C, or half remember from Pika. */
record ForeignSyntaxAdvice(VisibleTokens tokens, int start, int found, ExpectedSyntax expected) {
    /** What to write instead, or empty. */
    String advice() {
        if (tokens.is(found, "/") && tokens.is(found + 1, "/", "*") || tokens.is(found - 1, "/") && at("/", "*")) {
            return "a comment starts with `--`, or stands between `{-` and `-}`";
        }
        if (at("-") && tokens.is(found + 1, "}") || at("}") && tokens.is(found - 1, "-")) {
            return "comments do not nest: the first `-}` has ended this one";
        }
        if (at("%") && tokens.isAttached(found + 1) && (found == start || tokens.startsLine(found))
                || tokens.is(start, "generate") && at("[")) {
            return "the directives are `%generate` and `%test`";
        }
        if (tokens.is(start, "module")) {
            return "a file needs no header; it starts with its first declaration";
        }
        if (tokens.is(start, "type", "newtype")
                && !tokens.is(start + 1, ":")
                && !(tokens.is(start, "newtype") && tokens.isLower(start + 1))) {
            return "declare a type with `data`, or give one another name as in `type Pair a := (a, a);`";
        }
        if (at("otherwise") && found == start) {
            return "each guard starts with `|`";
        }
        if (at("|") && expected.what().equals(ExpectedSyntax.DECLARATION)) {
            return "guards stand in place of `:=`, as in `f n | n > 0 := 1; | otherwise := 0;`";
        }
        if (tokens.is(start, "%generate") || !tokens.startsLine(start) && tokens.is(start - 2, "%generate")) {
            return "write `%generate f`, or `%generate f [Argument, ...] Result` with layouts";
        }
        if (tokens.is(start, "import")) {
            return "write `import \"file.pika\";`, or `import \"std/array\" as Array;`";
        }
        if (tokens.is(start, "data")) {
            return inData();
        }
        if (tokens.isUpper(start)) {
            return inLayout();
        }
        return tokens.is(start + 1, ":") ? inSignature() : inFunction();
    }

    private String inData() {
        if (at("deriving")) {
            return "Pika has no `deriving`";
        }
        if (at("{", ":") || expected.is("}") || expected.is(":")) {
            return "a record reads like `data Point := Point { x : Int, y : Int };`";
        }
        if (at("->")) {
            return "list the fields with spaces between them; a field cannot be a function";
        }
        return "write `data List := Nil | Cons Int List;`";
    }

    private String inLayout() {
        if (tokens.is(start + 1, ":")) {
            return "a layout of a data type is declared as in `Sll : List >-> layout[x];`";
        }
        if (at("+") && expected.is(":->")) {
            return "put the address in parentheses: `(x+1) :-> field`";
        }
        if (at("-", "*") && expected.is("+") || expected.what().equals("a number")) {
            return "an address is the root plus a number of cells, as in `(x+1)`";
        }
        if (tokens.is(found - 1, "null", "nil", "empty")) {
            return "the null pointer is written `emp`";
        }
        if (expected.is(":=") && tokens.isUpper(found - 1)) {
            return "put the constructor and its fields in parentheses: `Sll (Cons head tail) := ...`";
        }
        if (expected.is(";") && (tokens.isName(found) || at("(", "*"))) {
            return "separate the parts of a layout with `,`";
        }
        return "a layout equation reads like " + "`Sll (Cons h t) := x :-> h, (x+1) :-> t, Sll t;`";
    }

    private String inSignature() {
        if (tokens.isLower(found - 1) && (tokens.isName(found) || at("("))) {
            return "a type variable takes no arguments; separate the types of a signature with `->`";
        }
        if (at("[") || tokens.is(found - 1, "[")) {
            return "the type of lists is `List a`, from `std/list` or declared with `data`";
        }
        if (at(",", "*")) {
            return "separate parameters with `->`; a tuple stands in parentheses, as in `(Int, Bool)`";
        }
        return tokens.isName(found) || at(ScalarKind.pikaNames()) || at("(")
                ? "separate the types of a signature with `->`"
                : "";
    }

    private String inFunction() {
        if (at("{") && tokens.isUpper(found - 1)) {
            return "a pattern takes a record's fields in order, as in `(Point x y)`; or name the record, and select `p.x`";
        }
        if (at(":")) {
            return "put an item before a list with its constructor: `Cons h t`";
        }
        if (at("+") && tokens.is(found - 1, "+")) {
            return "join lists with a function, such as `append` from `std/list`";
        }
        if (at(".") && (tokens.is(found + 1, ".") || tokens.is(found - 1, "."))) {
            return "brackets list every item; there are no ranges";
        }
        if (at(".") && (tokens.isNumber(found - 1) || tokens.isNumber(found + 1))) {
            return "a `Float` has digits on both sides of its point, as in `1.0`";
        }
        if (at(".")) {
            return "there is no composition operator: write `\\x -> f (g x)`; `p.x` selects a field, without spaces";
        }
        if (at("-") && !expected.what().equals(ExpectedSyntax.EXPRESSION)) {
            return "put a negative pattern in parentheses: `(-1)`";
        }
        if (at("if", "let", "case", "\\", "not", "lower", "addr", "instantiate") && !expected.is(":=")) {
            return "put this operand in parentheses";
        }
        if (tokens.is(found - 1, "\\")) {
            return "a lambda takes patterns, as in `\\x (a, b) -> x + a`";
        }
        return byConstruct();
    }

    private String byConstruct() {
        if (at("|") && expected.rule().equals("Binding")) {
            return "a local function has one equation, without guards: use `case` or `if` in its body";
        }
        if (at("|") && expected.is("]")) {
            return "there are no comprehensions: use `map` and `filter` from `std/list`";
        }
        if (at("{") && tokens.isUpper(found - 1)) {
            return "a pattern takes a record's fields in order, as in `(Point x y)`";
        }
        if (tokens.isFloat(found)) {
            return "a `Float` is no pattern: compare it in a guard";
        }
        if (expected.is("then")) {
            return "write `if condition then yes else no`";
        }
        if (expected.rule().equals("TestDirective")) {
            return "write `%test expression := expected;`";
        }
        if (expected.is("else")) {
            return "every `if` has an `else`";
        }
        if (expected.is("in")) {
            return "a `let` has one binding: `let a := 1 in let b := 2 in a + b`";
        }
        if (expected.is("{") || expected.is("of")) {
            return "write `case value of { pattern := result; ... }`";
        }
        if (expected.rule().equals("Binding") || expected.rule().equals("Variable")) {
            return "write `let pattern := value in ...`, or `let f x := body in ...`";
        }
        if (expected.rule().equals("Instance")) {
            return "write `instantiate [Argument, ...] Result f argument ...` with layouts";
        }
        return at(")", "]", "}") && expected.is(";") ? "nothing opens this bracket" : "";
    }

    private boolean at(String... texts) {
        return tokens.is(found, texts);
    }
}
