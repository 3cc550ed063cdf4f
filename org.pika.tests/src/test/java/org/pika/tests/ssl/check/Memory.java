package org.pika.tests.ssl.check;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A heap of words that notices every access outside it. Addresses are never used twice. */
final class Memory {
    /** What new memory holds: no address, and no small number. */
    private static final long GARBAGE = -7_777_777;

    /** Wider than the largest block that a specification may have. */
    private static final long GAP = 10_000;

    final Map<Long, Long> cells = new TreeMap<>();
    final Map<Long, Integer> blocks = new TreeMap<>();
    final Set<Long> readOnly = new HashSet<>();
    final Set<Long> borrowed = new HashSet<>();
    private long next = GAP;

    /** The program did what it may not. */
    static final class Fault extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Fault(String what) {
            super(what);
        }
    }

    long newAddress() {
        next += GAP;
        return next;
    }

    long read(long address) {
        Long value = cells.get(address);
        if (value == null) {
            throw new Fault("it accesses " + address + ", which is no cell");
        }
        return value;
    }

    void write(long address, long value) {
        read(address);
        if (readOnly.contains(address)) {
            throw new Fault("it changes the read-only cell " + address);
        }
        cells.put(address, value);
    }

    long allocate(int size) {
        long base = newAddress();
        next += size;
        blocks.put(base, size);
        for (int i = 0; i < size; i++) {
            cells.put(base + i, GARBAGE);
        }
        return base;
    }

    void free(long base) {
        Integer size = blocks.remove(base);
        if (size == null) {
            throw new Fault("it frees " + base + ", which is no block");
        }
        for (int i = 0; i < size; i++) {
            write(base + i, GARBAGE);
            cells.remove(base + i);
        }
    }

    @Override
    public String toString() {
        return "cells " + cells + ", blocks " + blocks;
    }
}
