package org.pika.lang.ide.incremental;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pika.lang.ide.incremental.Piece.Role;
import org.pika.lang.ide.incremental.Piece.Spelling;
import org.pika.lang.ide.text.SourceTokens;
import org.pika.lang.ide.text.TokenDeclaration;

/** The declarations of a file and its imports. Functions of one name count as one, whichever files they are in. */
final class Pieces {
    private final List<Piece> all = new ArrayList<>();
    private final ListMultimap<String, Piece> byOwner = ArrayListMultimap.create();
    private final Set<String> generic = new HashSet<>();

    /** All that a caller can depend on. Only a generic function's equations say what its type variables may be. */
    record Face(List<Spelling> declarations, List<Path> definedIn) {}

    Pieces(Map<Path, String> texts) {
        texts.forEach((file, text) -> TokenDeclaration.split(text, SourceTokens.of(text))
                .forEach(declaration -> all.add(Piece.of(file, text, declaration))));
        all.forEach(piece -> byOwner.put(piece.owner(), piece));
        all.stream().filter(Piece::isGenericSignature).forEach(piece -> generic.add(piece.owner()));
    }

    List<Piece> all() {
        return all;
    }

    boolean has(Piece piece) {
        return spellingsOf(piece.owner()).contains(piece.spelling());
    }

    Set<String> owners() {
        return byOwner.keySet();
    }

    List<Spelling> spellings(Role role) {
        return all.stream()
                .filter(piece -> piece.role() == role)
                .map(Piece::spelling)
                .toList();
    }

    List<Spelling> spellingsOf(String owner) {
        return piecesOf(owner).map(Piece::spelling).toList();
    }

    Face faceOf(String owner) {
        return new Face(
                piecesOf(owner)
                        .filter(piece -> piece.role() == Role.SIGNATURE || isGeneric(owner))
                        .map(Piece::spelling)
                        .toList(),
                filesWith(Role.EQUATION, owner));
    }

    boolean isGeneric(String owner) {
        return generic.contains(owner);
    }

    Stream<String> wordsOf(String owner) {
        return piecesOf(owner).filter(Piece::isBody).flatMap(Piece::words);
    }

    /** The functions that a file declares and gives no equations. */
    Set<String> suppliedInC() {
        return owners().stream()
                .filter(owner -> !filesWith(Role.EQUATION, owner).containsAll(filesWith(Role.SIGNATURE, owner)))
                .collect(Collectors.toSet());
    }

    private List<Path> filesWith(Role role, String owner) {
        return piecesOf(owner)
                .filter(piece -> piece.role() == role)
                .map(piece -> piece.spelling().file())
                .distinct()
                .toList();
    }

    private Stream<Piece> piecesOf(String owner) {
        return byOwner.get(owner).stream();
    }
}
