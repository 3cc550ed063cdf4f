package org.pika.synth.c.names;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** A map for walking a tree: what is put inside a branch is undone on leaving it, at no cost for the rest. */
public final class ScopedMap<K, V> {
    private final Map<K, V> entries = new HashMap<>();
    private final Deque<Runnable> undo = new ArrayDeque<>();

    /** The value, or null. */
    public V get(K key) {
        return entries.get(key);
    }

    public void put(K key, V value) {
        V earlier = entries.put(key, value);
        undo.push(() -> entries.put(key, earlier));
    }

    public <T> T nested(Supplier<T> walk) {
        int mark = undo.size();
        T result = walk.get();
        while (undo.size() > mark) {
            undo.pop().run();
        }
        return result;
    }
}
