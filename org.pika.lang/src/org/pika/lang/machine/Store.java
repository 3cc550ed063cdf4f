package org.pika.lang.machine;

import java.util.List;
import org.pika.lang.core.Pattern;

/** The variables in scope, innermost first. */
final class Store {
    static final Store EMPTY = new Store(null, null, null);

    /** What {@link #match} gives when a pattern does not fit. */
    static final Store MISMATCH = new Store(null, null, null);

    private final String name;
    private final Value value;
    private final Store outer;

    private Store(String name, Value value, Store outer) {
        this.name = name;
        this.value = value;
        this.outer = outer;
    }

    Store with(String variable, Value content) {
        return new Store(variable, content, this);
    }

    Value get(String variable) {
        for (Store store = this; store != EMPTY; store = store.outer) {
            if (store.name.equals(variable)) {
                return store.value;
            }
        }
        throw new IllegalStateException(variable + " is not bound");
    }

    Store match(List<Pattern> patterns, List<Value> subjects) {
        Store store = this;
        for (int i = 0; i < patterns.size() && store != MISMATCH; i++) {
            store = store.match(patterns.get(i), subjects.get(i));
        }
        return store;
    }

    Store match(Pattern pattern, Value subject) {
        if (pattern instanceof Pattern.Bind bind) {
            return with(bind.name(), subject);
        }
        if (pattern instanceof Pattern.IntValue literal) {
            return ((Value.Int) subject).value() == literal.value() ? this : MISMATCH;
        }
        if (pattern instanceof Pattern.BoolValue literal) {
            return ((Value.Bool) subject).value() == literal.value() ? this : MISMATCH;
        }
        return pattern instanceof Pattern.Construct construct ? matchFields(construct, (Value.Data) subject) : this;
    }

    private Store matchFields(Pattern.Construct pattern, Value.Data subject) {
        Store store = subject.constructor().index() == pattern.constructor().index() ? this : MISMATCH;
        for (int i = 0; i < pattern.fields().size() && store != MISMATCH; i++) {
            store = store.match(pattern.fields().get(i), subject.field(i));
        }
        return store;
    }
}
