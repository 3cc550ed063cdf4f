package org.pika.lang.output.certificate;

import java.util.List;
import org.pika.lang.ownership.Translation;

/** What a certificate says of the functions and their source. It needs no proof, so a build prints it during the synthesis. */
public final class CertificateDraft {
    final Translation translation;
    final CoqIdentifiers identifiers = new CoqIdentifiers();
    final CoqFunctions functions;
    final List<CoqExamples.Example> tests;
    final CoqSource source;
    final String asWritten;

    public CertificateDraft(Translation translation) {
        this.translation = translation;
        functions = new CoqFunctions(translation.meaning(), identifiers);
        tests = new CoqExamples(translation.meaning()).addTo(functions);
        source = new CoqSource(
                translation, functions, index -> tests.get(index).obstacle().isEmpty());
        asWritten = SourceGenerator.generate(source).toString();
    }
}
