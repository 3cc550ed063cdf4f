package org.pika.lang.ide.incremental;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.front.CheckedFile;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.ide.api.Place;
import org.pika.lang.ide.api.Span;
import org.pika.lang.pika.ConstructorPattern;
import org.pika.lang.pika.Declaration;
import org.pika.lang.pika.Signature;

/**
 * What a full check has shown of one version of a file and its imports.
 *
 * @param wellFormed the plain pieces that the parser read as just one declaration each
 * @param faulty the owners of the pieces with a diagnostic, or with a mistake that was reported elsewhere
 */
record Baseline(List<Path> files, Pieces pieces, Set<Piece.Spelling> wellFormed, Set<String> faulty) {
    /** A syntax error, or an error outside a function's body, may hide others anywhere. Then nothing has been shown. */
    static Optional<Baseline> of(CheckedFile checked) {
        List<PikaResource> files = checked.resource().closure().files().stream()
                .filter(file -> !file.isBundled())
                .toList();
        if (files.stream()
                .anyMatch(
                        file -> !file.syntaxErrors().isEmpty() || file.module().isPresent())) {
            return Optional.empty();
        }
        Map<Path, String> texts = new LinkedHashMap<>();
        Map<Place, Declaration> parsed = new HashMap<>();
        for (PikaResource file : files) {
            texts.put(file.file(), file.text().text());
            file.model()
                    .getDeclarations()
                    .forEach(each -> parsed.put(new Place(file.file(), Span.of(Places.of(each))), each));
        }
        Pieces pieces = new Pieces(texts);
        Set<Piece.Spelling> wellFormed = new HashSet<>();
        Set<String> faulty = new HashSet<>();
        Set<Diagnostic> unplacedErrors = checked.diagnostics().stream()
                .filter(Diagnostic::isError)
                .collect(Collectors.toCollection(HashSet::new));
        for (Piece piece : pieces.all()) {
            Path file = piece.spelling().file();
            Declaration declaration = parsed.get(new Place(file, piece.span()));
            List<Diagnostic> inside = checked.diagnostics().stream()
                    .filter(found -> piece.span().touches(found.position().offset())
                            && found.position().file().equals(file))
                    .toList();
            if (declaration != null && piece.isPlain()) {
                wellFormed.add(piece.spelling());
            }
            if (declaration == null || !inside.isEmpty() || hidesMistake(declaration)) {
                faulty.add(piece.owner());
            }
            if (piece.isBody()) {
                inside.forEach(unplacedErrors::remove);
            }
        }
        return unplacedErrors.isEmpty()
                ? Optional.of(new Baseline(List.copyOf(texts.keySet()), pieces, wellFormed, faulty))
                : Optional.empty();
    }

    boolean isWellFormed(Piece piece) {
        return piece.isPlain() && wellFormed.contains(piece.spelling());
    }

    /** An unknown name and a wrong number of fields are reported only where they first occur. */
    private static boolean hidesMistake(Declaration declaration) {
        return EcoreUtil2.eAllContentsAsList(declaration).stream().anyMatch(Baseline::isMistaken)
                || isMistaken(declaration);
    }

    private static boolean isMistaken(EObject element) {
        return element.eCrossReferences().stream().anyMatch(target -> !Syntax.isResolved(target))
                || element instanceof Signature function && !Damage.isWhole(function)
                || element instanceof ConstructorPattern pattern
                        && pattern.getFields().size()
                                != pattern.getConstructor().getFields().size();
    }
}
