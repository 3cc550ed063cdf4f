package org.pika.tests.support;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** How a command ended, and what it printed. */
public record Outcome(int status, String out, String err) {
    public Outcome assertStatus(int expected) {
        assertEquals(expected, status, out + err);
        return this;
    }

    public Outcome assertSuccess() {
        return assertStatus(0);
    }
}
