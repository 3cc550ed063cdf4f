package org.pika.lang.ide.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pika.lang.core.Position;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.errors.SpecificationProblem;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.outline.SslOutline;
import org.pika.lang.source.SourceText;
import org.pika.synth.Synthesiser;
import org.pika.synth.handwritten.SpecificationChecker;
import org.pika.synth.search.SearchMonitor;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.text.SslException;
import org.pika.synth.text.SslInput;
import org.pika.synth.text.SslSource;

/** Finds what {@code pika synth} would refuse in a file of SSL, short of searching for a program. */
public final class SslAnalyser {
    private final SourceText source;
    private final List<Diagnostic> diagnostics = new ArrayList<>();

    private SslAnalyser(SourceText source) {
        this.source = source;
    }

    public static Analysis analyse(Path file, String text) {
        SslAnalyser analyser = new SslAnalyser(new SourceText(file, text));
        try {
            analyser.check();
        } catch (SslException failure) {
            analyser.report(SpecificationProblem.of(failure));
        }
        return AnalysisSnapshot.withoutNames(file, text, List.copyOf(analyser.diagnostics), SslOutline.of(text));
    }

    private void check() {
        SslInput input = new SslInput(new SslSource(source.file().toString(), source.text()), definitions());
        SslFile parsed = input.parse(warning -> report(new SpecificationProblem.DoubtfulSpecification(warning)));
        if (input.path().endsWith(".def")) {
            return;
        }
        if (SpecificationChecker.isHandWritten(parsed)) {
            SpecificationChecker.check(input, parsed);
        } else {
            Synthesiser.synthesise(input, Optional.empty(), SearchMonitor.SILENT);
        }
    }

    private List<SslSource> definitions() {
        try {
            return source.file().toString().endsWith(".syn")
                    ? SslInput.read(source.file()).definitions()
                    : List.of();
        } catch (IOException notSaved) {
            return List.of();
        }
    }

    private void report(SpecificationProblem problem) {
        Diagnostic found = problem.diagnostic();
        Position place = found.position();
        diagnostics.add(
                place.file().equals(source.file())
                        ? found.at(wordAt(place.line(), place.column()))
                        : new Diagnostic(
                                found.severity(),
                                found.code(),
                                wordAt(1, 1),
                                place.fileAndLine() + ": " + found.message(),
                                found.advice(),
                                List.of()));
    }

    /** The synthesiser counts lines and columns, where an editor needs a stretch of text. */
    private Position wordAt(int line, int column) {
        String text = source.text();
        int start = text.startsWith("\uFEFF") ? 1 : 0;
        for (int passed = 1; passed < line && source.endOfLine(start) < text.length(); passed++) {
            int end = source.endOfLine(start);
            start = end + (text.startsWith("\r\n", end) ? 2 : 1);
        }
        int offset = Math.min(start + column - 1, source.endOfLine(start));
        Matcher word = Pattern.compile("[#@\\w']+|\\S?").matcher(text).region(offset, text.length());
        return source.position(offset, word.lookingAt() ? word.end() - offset : 0);
    }
}
