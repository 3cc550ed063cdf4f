package org.pika.synth.search.matching;

/** What a call pays for each fold, and for each choice that is not the usual one. It adds to the cost of the path. */
final class MatchPenalties {
    static final int FOLD = 3;
    static final int EMPTY_FOLD = 2;
    static final int OTHER_BLOCK = 1;
    static final int OTHER_CELL = 5;
    static final int OTHER_VALUE = 3;

    private MatchPenalties() {}
}
