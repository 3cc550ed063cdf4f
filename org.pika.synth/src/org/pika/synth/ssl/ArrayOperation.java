package org.pika.synth.ssl;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The table of what can be done with an array. Nothing else looks inside one. */
public enum ArrayOperation {
    EMPTY(Part.ARRAY),
    /** A string literal. */
    TEXT(Part.ARRAY),
    FILLED(Part.NUMBER, Part.LENT_ITEM, Part.ARRAY),
    /** The same items, with room for so many more. */
    RESERVE(Part.NUMBER, Part.ARRAY, Part.ARRAY),
    SIZE(Part.LENT_ARRAY, Part.NUMBER),
    /** Whether a number is an index of the array. */
    HAS(Part.NUMBER, Part.LENT_ARRAY, Part.TRUTH),
    /** Whether two arrays of integers have the same items. */
    EQUAL(Part.LENT_ARRAY, Part.OTHER_ARRAY, Part.TRUTH),
    /** A copy of an item. */
    AT(Part.INDEX, Part.LENT_ARRAY, Part.ITEM),
    PUT(Part.INDEX, Part.ITEM, Part.ARRAY, Part.ARRAY),
    SWAP(Part.INDEX, Part.INDEX, Part.ARRAY, Part.ARRAY),
    PUSH(Part.ITEM, Part.ARRAY, Part.ARRAY),
    POP(Part.ARRAY, Part.PAIR),
    /** Moves an item out, and the last one into its place. So an array never has a gap. */
    TAKE(Part.INDEX, Part.ARRAY, Part.PAIR),
    /** Undoes a {@link #TAKE}, with another item. */
    GIVE(Part.NUMBER, Part.ITEM, Part.ARRAY, Part.ARRAY),
    /** Copies of the items from one index up to another. */
    SLICE(Part.NUMBER, Part.NUMBER, Part.LENT_ARRAY, Part.ARRAY),
    APPEND(Part.ARRAY, Part.LENT_ARRAY, Part.ARRAY),
    COPY(Part.LENT_ARRAY, Part.ARRAY),
    FREE(Part.ARRAY, Part.NOTHING),
    CONVERT(Part.LENT_ARRAY, Part.OTHER_ARRAY);

    /** No array is asked for with more items than this. */
    public static final long MOST_ITEMS = (1L << 40) - 1;

    public static final String OUT_OF_RANGE = "is an index out of range";
    public static final String NOTHING_TO_POP = "pop of an empty array";
    public static final String NO_SLICE = "the slice is not within the array";
    public static final String IMPOSSIBLE_SIZE = "is an impossible size for an array";

    /** What an operand or a result is. An operand that is not lent is consumed. */
    public enum Part {
        NUMBER,
        /** A number that has been tested to be an index of the array. */
        INDEX,
        TRUTH,
        ITEM,
        LENT_ITEM,
        ARRAY,
        LENT_ARRAY,
        /** An array in a layout of its own. As an operand, it is lent. */
        OTHER_ARRAY,
        /** An item, and the array that it has left. */
        PAIR,
        NOTHING;

        /** What a variable for it is called. */
        public String noun() {
            return isArray() || this == OTHER_ARRAY ? "array" : isItem() ? "item" : name().toLowerCase(Locale.ROOT);
        }

        public boolean isItem() {
            return this == ITEM || this == LENT_ITEM;
        }

        public boolean isArray() {
            return this == ARRAY || this == LENT_ARRAY;
        }

        public boolean isLent() {
            return this == LENT_ITEM || this == LENT_ARRAY || this == OTHER_ARRAY;
        }
    }

    private final List<Part> parts;

    ArrayOperation(Part... parts) {
        this.parts = List.of(parts);
    }

    public static Optional<ArrayOperation> named(String word) {
        return Stream.of(values()).filter(each -> each.word().equals(word)).findFirst();
    }

    public static boolean isSize(long number) {
        return number >= 0 && number <= MOST_ITEMS;
    }

    /** Its name in SSL and in Coq. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public List<Part> operands() {
        return parts.subList(0, parts.size() - 1);
    }

    public Part result() {
        return parts.get(parts.size() - 1);
    }

    /** Where its array stands among the operands and then the result. */
    public int arrayPosition() {
        return parts.indexOf(parts.stream().filter(Part::isArray).findFirst().orElseThrow());
    }

    /** Whether it changes an array, and so must first copy one that has other owners. */
    public boolean updates() {
        return this != FREE && operands().contains(Part.ARRAY);
    }
}
