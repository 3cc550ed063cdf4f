package org.pika.synth.c.words;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.pika.synth.ssl.Term;

/** Arithmetic that gives the result of unbounded integers, or traps. A file gets only what it needs, in this order. */
enum WordHelper {
    ADD("int64_t %s(int64_t a, int64_t b)", """
            if (b > 0 ? a > INT64_MAX - b : a < INT64_MIN - b) {
                pika_trap(__FILE__ ": integer overflow: a sum does not fit in 64 bits");
            }
            return a + b;"""),
    SUBTRACT("int64_t %s(int64_t a, int64_t b)", """
            if (b > 0 ? a < INT64_MIN + b : a > INT64_MAX + b) {
                pika_trap(__FILE__ ": integer overflow: a difference does not fit in 64 bits");
            }
            return a - b;"""),
    MULTIPLY("int64_t %s(int64_t a, int64_t b)", """
            if (a > 0 ? (b > 0 ? a > INT64_MAX / b : b < INT64_MIN / a)
                      : (b > 0 ? a < INT64_MIN / b : a != 0 && b < INT64_MAX / a)) {
                pika_trap(__FILE__ ": integer overflow: a product does not fit in 64 bits");
            }
            return a * b;"""),
    REMAINDER("int64_t %s(int64_t a, int64_t b)", """
            return b == -1 ? 0 : a % b; /* b is proved not to be 0, and C leaves INT64_MIN % -1 undefined. */"""),
    MOVE("int64_t *%s(int64_t *p, int64_t cells)", """
            int64_t bytes = pika_multiply(cells, sizeof(int64_t));
            return (int64_t *)(intptr_t)pika_add((int64_t)(intptr_t)p, bytes);""", ADD, MULTIPLY),
    DISTANCE("int64_t %s(int64_t *p, int64_t *q)", """
            return pika_subtract((int64_t)(intptr_t)p, (int64_t)(intptr_t)q) / (int64_t)sizeof(int64_t);""", SUBTRACT);

    private final String signature;
    private final String body;
    private final List<WordHelper> needs;

    WordHelper(String signature, String body, WordHelper... needs) {
        this.signature = signature;
        this.body = body;
        this.needs = List.of(needs);
    }

    Term call(Term left, Term right) {
        return new Term.Relation(name(), List.of(left, right));
    }

    /** Its name in C. It joins the helpers that are used, with those that it needs. */
    String use(Set<WordHelper> used) {
        used.add(this);
        used.addAll(needs);
        return cName();
    }

    String definition() {
        return "static inline " + signature.formatted(cName()) + " {\n" + body.indent(4) + "}\n";
    }

    private String cName() {
        return "pika_" + name().toLowerCase(Locale.ROOT);
    }
}
