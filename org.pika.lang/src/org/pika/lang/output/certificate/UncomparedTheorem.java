package org.pika.lang.output.certificate;

import java.util.List;
import org.pika.lang.middle.flat.FlatProgram;

/** A theorem that speaks only of the flat functions, with a reason such as "a declared width". */
public record UncomparedTheorem(String name, String reason) {
    public static List<UncomparedTheorem> in(FlatProgram meaning) {
        return new CoqSource(meaning, new CoqFunctions(meaning, new CoqIdentifiers()), test -> false).omissions;
    }
}
