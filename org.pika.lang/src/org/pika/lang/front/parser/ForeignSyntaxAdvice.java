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
        if (tokens.is(start, "type", "newtype") && tokens.isUpper(start + 1)) {
            return "a type is declared with `data`, and there are no synonyms";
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
            return "write `import \"file.pika\";`";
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
        if (tokens.isLower(found) && found > start + 1 && !tokens.is(found - 1, ":=", "|")) {
            return "a field is `Int`, `Bool` or a data type; there are no type variables or field names";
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
        if (expected.is(";") && tokens.isLower(found) && tokens.isUpper(found - 2) && !tokens.is(found + 1, ":->")) {
            return "further parameters stand in brackets: `Dll tail [x]`";
        }
        if (expected.is(";") && (tokens.isName(found) || at("(", "*"))) {
            return "separate the parts of a layout with `,`";
        }
        return "a layout equation reads like " + "`Sll (Cons h t) := x :-> h, (x+1) :-> t, Sll t;`";
    }

    private String inSignature() {
        if (tokens.isLower(found) && expected.what().equals(ExpectedSyntax.TYPE)) {
            return "a type starts with a capital, as in `Int`; there are no type variables";
        }
        if (at("[", ",", "*")) {
            return "there are no built-in lists or tuples: declare a `data` type, and separate parameters with `->`";
        }
        return tokens.isName(found) || at(ScalarKind.pikaNames()) || at("(")
                ? "separate the types of a signature with `->`"
                : "";
    }

    private String inFunction() {
        if (at("[", ":") || at("+") && tokens.is(found - 1, "+")) {
            return "there are no built-in lists: use the constructors of a `data` type, as in `Cons h t`";
        }
        if (at(",") && expected.is(")")) {
            return "there are no tuples, and arguments are separated by spaces: `f x y`";
        }
        if (at(".") && tokens.isNumber(found - 1)) {
            return "all numbers are integers";
        }
        if (at(".")) {
            return "there is no composition operator: write `\\x -> f (g x)`";
        }
        if (at("-") && !expected.what().equals(ExpectedSyntax.EXPRESSION)) {
            return "put a negative pattern in parentheses: `(-1)`";
        }
        if (at("if", "let", "case", "\\", "not", "lower", "addr", "instantiate") && !expected.is(":=")) {
            return "put this operand in parentheses";
        }
        if (tokens.is(found - 1, "\\") || at("(") && expected.what().contains("->")) {
            return "a lambda takes variables, as in `\\x y -> x + y`; use `case` to match";
        }
        return byConstruct();
    }

    private String byConstruct() {
        if (at("|") && expected.rule().equals("Arm")) {
            return "an arm has no guards: use `if` in its body";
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
            return "a `let` binds one name: `let a := 1 in let b := 2 in a + b`";
        }
        if (expected.is("{") || expected.is("of")) {
            return "write `case value of { pattern := result; ... }`";
        }
        if (expected.rule().equals("Binding") || expected.rule().equals("Variable")) {
            return "a `let` binds one variable; use a lambda for a function, and `case` for a pattern";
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
