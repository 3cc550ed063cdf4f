package org.pika.synth.ssl;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;

/** The table of scalars: the types whose values are a 64-bit word that owns nothing. The word 0 is a value of each. */
public enum ScalarKind {
    INT("Int", "int", "int64_t", "Integer", word -> true, Long::toString),
    BOOL("Bool", "bool", "bool", "Boolean", word -> word == 0 || word == 1, word -> Boolean.toString(word != 0)),
    FLOAT("Float", "float", "double", "Floating", word -> true, Floats::show);

    private final String inPika;
    private final String inSsl;
    private final String inC;
    private final String inCoq;
    private final LongPredicate words;
    private final LongFunction<String> literal;

    ScalarKind(
            String inPika, String inSsl, String inC, String inCoq, LongPredicate words, LongFunction<String> literal) {
        this.inPika = inPika;
        this.inSsl = inSsl;
        this.inC = inC;
        this.inCoq = inCoq;
        this.words = words;
        this.literal = literal;
    }

    /** The names that are keywords. Later ones yield to a declaration. */
    public static String[] pikaNames() {
        return new String[] {INT.inPika, BOOL.inPika};
    }

    public static Optional<ScalarKind> ofName(String name) {
        return Arrays.stream(values()).filter(kind -> kind.inPika.equals(name)).findFirst();
    }

    public static Optional<ScalarKind> ofSort(String sort) {
        return Arrays.stream(values()).filter(kind -> kind.inSsl.equals(sort)).findFirst();
    }

    public String inPika() {
        return inPika;
    }

    public String inSsl() {
        return inSsl;
    }

    public String inC() {
        return inC;
    }

    public String inCoq() {
        return inCoq;
    }

    /** Whether a word read from memory is a value of this type. */
    public boolean holds(long word) {
        return words.test(word);
    }

    /** A value as Pika writes it. */
    public String show(long word) {
        return literal.apply(word);
    }
}
