package org.pika.lang.output.certificate;

import java.util.List;
import org.pika.lang.ownership.Translation;

/** A theorem that speaks only of the flat functions, with a reason such as "the size of a function". */
public record UncomparedTheorem(String name, String reason) {
    public static List<UncomparedTheorem> in(Translation translation) {
        return new CoqSource(translation, new CoqFunctions(translation.meaning(), new CoqIdentifiers()), test -> false)
                .omissions;
    }
}
