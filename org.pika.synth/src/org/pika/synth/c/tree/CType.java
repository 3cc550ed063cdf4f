package org.pika.synth.c.tree;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pika.synth.ssl.ScalarKind;
import org.pika.synth.ssl.Width;

/** A C type. */
public sealed interface CType {
    CType WORD = of(ScalarKind.INT);
    CType BOOL = of(ScalarKind.BOOL);
    CType FLOAT = of(ScalarKind.FLOAT);
    CType INT = new Named("int");
    CType CHAR = new Named("char");
    CType HALF_WORD = new Named("uint32_t");
    CType SIZE = new Named("size_t");
    CType ADDRESS = new Named("uintptr_t");
    CType VOID = new Named("void");
    CType OPAQUE = new Pointer(VOID, false);

    static CType of(ScalarKind scalar) {
        return new Named(scalar.inC());
    }

    static CType integer(int bytes, boolean isSigned) {
        return Stream.of(Width.values())
                .filter(width -> width.bytes() == bytes && width.isSigned() == isSigned)
                .map(CType::of)
                .findFirst()
                .orElse(WORD);
    }

    static CType of(Width width) {
        return width.isNarrow() ? new Narrow(width) : WORD;
    }

    /** The declaration of {@code declarator} with this type. */
    String declare(String declarator);

    /** The type as a cast spells it. */
    default String spelling() {
        return declare("").strip();
    }

    /** The type of a cell that holds such a value. */
    default CType storage() {
        return equals(BOOL) || this instanceof Enumeration ? WORD : this;
    }

    default boolean isPointer() {
        return this instanceof Pointer || this instanceof Callback;
    }

    /** A type that C knows by name. */
    record Named(String name) implements CType {
        @Override
        public String declare(String declarator) {
            return name + " " + declarator;
        }
    }

    /** An integer of fewer than 64 bits. It is stored and passed, but never computed with. */
    record Narrow(Width width) implements CType {
        @Override
        public String declare(String declarator) {
            return width.inC() + " " + declarator;
        }
    }

    /** A word whose values have names. */
    record Enumeration(Map<Long, String> constants) implements CType {
        @Override
        public String declare(String declarator) {
            return WORD.declare(declarator);
        }
    }

    /** The blocks of a layout. */
    record Struct(String layout, String name) implements CType {
        @Override
        public String declare(String declarator) {
            return name + " " + declarator;
        }
    }

    /**
     * The root of an inline or packed layout: a struct that is passed by value.
     *
     * @param constants the initialiser for each word that stands for a constructor in the proof
     */
    record Value(String layout, String name, int bytes, Map<Long, String> constants) implements CType {
        @Override
        public String declare(String declarator) {
            return name + " " + declarator;
        }
    }

    /** A pointer to data. */
    record Pointer(CType target, boolean isConst) implements CType {
        @Override
        public String declare(String declarator) {
            return (isConst ? "const " : "") + target.declare("*" + declarator);
        }
    }

    /** A pointer to a function. */
    record Callback(CType result, List<CType> parameters) implements CType {
        @Override
        public String declare(String declarator) {
            String list = parameters.stream().map(CType::spelling).collect(Collectors.joining(", "));
            return result.declare("(*" + declarator + ")(" + (list.isEmpty() ? "void" : list) + ")");
        }
    }

    /** An array. */
    record Array(CType element, String length) implements CType {
        @Override
        public String declare(String declarator) {
            return element.declare(declarator + "[" + length + "]");
        }
    }
}
