package org.pika.lang.run.machine;

import java.util.List;
import java.util.function.Consumer;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Pattern;

/** The variables in scope, innermost first. */
final class Environment {
    static final Environment EMPTY = new Environment(null, null, null);

    /** What {@link #match} gives when a pattern does not fit. */
    static final Environment MISMATCH = new Environment(null, null, null);

    private final String name;
    private final MachineValue value;
    private final Environment outer;

    private Environment(String name, MachineValue value, Environment outer) {
        this.name = name;
        this.value = value;
        this.outer = outer;
    }

    Environment with(String variable, MachineValue content) {
        return new Environment(variable, content, this);
    }

    MachineValue get(String variable) {
        for (Environment store = this; store != EMPTY; store = store.outer) {
            if (store.name.equals(variable)) {
                return store.value;
            }
        }
        throw new IllegalStateException(variable + " is not bound");
    }

    Environment match(List<Pattern> patterns, List<MachineValue> subjects, Consumer<Constructor> found) {
        Environment store = this;
        for (int i = 0; i < patterns.size() && store != MISMATCH; i++) {
            store = store.match(patterns.get(i), subjects.get(i), found);
        }
        return store;
    }

    Environment match(Pattern pattern, MachineValue subject, Consumer<Constructor> found) {
        if (pattern instanceof Pattern.Bind bind) {
            return with(bind.name(), subject);
        }
        if (pattern instanceof Pattern.Named named) {
            return with(named.name(), subject).match(named.pattern(), subject, found);
        }
        if (pattern instanceof Pattern.IntValue literal) {
            return ((MachineValue.Int) subject).value() == literal.value() ? this : MISMATCH;
        }
        if (pattern instanceof Pattern.BoolValue literal) {
            return ((MachineValue.Bool) subject).value() == literal.value() ? this : MISMATCH;
        }
        return pattern instanceof Pattern.Construct construct
                ? matchFields(construct, (MachineValue.Data) subject, found)
                : this;
    }

    private Environment matchFields(Pattern.Construct pattern, MachineValue.Data subject, Consumer<Constructor> found) {
        if (subject.constructor().index() != pattern.constructor().index()) {
            return MISMATCH;
        }
        found.accept(pattern.constructor());
        Environment store = this;
        for (int i = 0; i < pattern.fields().size() && store != MISMATCH; i++) {
            store = store.match(pattern.fields().get(i), subject.field(i), found);
        }
        return store;
    }
}
