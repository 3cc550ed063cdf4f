package org.pika.lang.middle.flat;

import java.util.concurrent.atomic.AtomicLong;
import org.pika.lang.core.Form;
import org.pika.lang.core.Type;

/** A variable, distinct from all others whatever its name. Variables are ordered by age. */
public final class Variable implements Comparable<Variable> {
    private static final AtomicLong SERIALS = new AtomicLong();

    private final long serial = SERIALS.incrementAndGet();
    private final String name;
    private final Form form;

    public Variable(String name, Form form) {
        this.name = name;
        this.form = form;
    }

    public Variable(String name, Type type) {
        this(name, new Form.Plain(type));
    }

    /** The name that it should have in generated files, if that is free. */
    public String name() {
        return name;
    }

    /** Once layouts are chosen, every data variable is {@link Form.Laid}. */
    public Form form() {
        return form;
    }

    public boolean isData() {
        return form.type() instanceof Type.Data;
    }

    public String layout() {
        return ((Form.Laid) form).layout();
    }

    public Variable fresh() {
        return new Variable(name, form);
    }

    @Override
    public int compareTo(Variable other) {
        return Long.compare(serial, other.serial);
    }

    @Override
    public boolean equals(Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(serial);
    }
}
