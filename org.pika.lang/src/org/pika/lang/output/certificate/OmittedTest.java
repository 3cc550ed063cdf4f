package org.pika.lang.output.certificate;

import java.util.List;
import org.pika.lang.middle.flat.FlatProgram;

/** A {@code %test} that the certificate leaves out, with a reason such as "it fails". */
public record OmittedTest(int line, String reason) {
    public static List<OmittedTest> in(FlatProgram meaning) {
        return new CoqExamples(meaning)
                .addTo(new CoqFunctions(meaning, new CoqIdentifiers())).stream()
                        .flatMap(test -> test.obstacle().map(why -> new OmittedTest(test.line(), why)).stream())
                        .toList();
    }
}
