package org.pika.tests.soundness.generator;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/** Plain names, and in some programs names that mean something in C, C++, SSL, Coq or the generated code. */
final class Names {
    private static final String PLAIN = "a b c d m n p q r s t u v w x y z";
    private static final String AWKWARD_LOWER = "result out node next later hole frame stack depth tag cell value first"
            + " x' x_ x1 x'' _x __y t1 int bool loc set func temploc free trap null is as mutable readonly partial export"
            + " predicate void register class this new errno malloc abort main linux size_t int64_t stderr assert"
            + " pika_add fun match end forall fix type shared packed arena extern items size count double float";
    private static final String AWKWARD_FUNCTIONS =
            "main free malloc abs const int new go' loop'' _start exit index div"
                    + " read write func trap result out null set pika_trap copy fix match";
    private static final String AWKWARD_UPPER =
            "NULL EOF FILE INT64_MAX PIKA_TRAP Set Type Prop Z S O I T' Node Frame List Nil Some";

    private final Dice dice;
    private final int awkwardness;
    private final Set<String> taken;

    Names(Dice dice) {
        this(dice, dice.percent(30) ? 50 : 0, new HashSet<>(Set.of("constructor Nil")));
    }

    private Names(Dice dice, int awkwardness, Set<String> taken) {
        this.dice = dice;
        this.awkwardness = awkwardness;
        this.taken = taken;
    }

    /** Draws from the same stock with other dice. */
    Names with(Dice other) {
        return new Names(other, awkwardness, taken);
    }

    void reserve(Definition type) {
        taken.add(type.name);
    }

    String variable(Collection<String> avoided) {
        String name = dice.pick(dice.percent(awkwardness) ? AWKWARD_LOWER : PLAIN);
        while (avoided.contains(name)) {
            name += dice.between(0, 9);
        }
        return name;
    }

    String function() {
        return fresh("", dice.percent(awkwardness) ? dice.pick(AWKWARD_FUNCTIONS) : "f");
    }

    /** A name that reaches C as it is. */
    String plain(String stem) {
        return fresh("", stem);
    }

    String type(String stem) {
        return fresh("", dice.percent(awkwardness) ? dice.pick(AWKWARD_UPPER) : stem);
    }

    String constructor(String stem) {
        return fresh("constructor ", dice.percent(awkwardness) ? dice.pick(AWKWARD_UPPER) : stem);
    }

    private String fresh(String namespace, String stem) {
        String name = stem;
        for (int i = 1; !taken.add(namespace + name); i++) {
            name = stem + i;
        }
        return name;
    }
}
