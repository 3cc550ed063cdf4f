package org.pika.lang.ide.text;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pika.lang.ide.api.Span;
import org.pika.lang.source.FilePaths;
import org.pika.lang.source.LibraryModule;

/** The files that a text imports, found without parsing it. */
public final class Imports {
    /** The string of an import, the file that it names, and its qualifier or nothing. */
    public record Link(Span span, Path file, String qualifier) {}

    private Imports() {}

    /** What an import in one file must say to name another. */
    public static String spelling(Path importer, Path imported) {
        return FilePaths.route(importer.getParent(), imported).toString().replace(File.separatorChar, '/');
    }

    public static List<Link> of(Path file, List<SourceToken> tokens) {
        List<SourceToken> code =
                tokens.stream().filter(token -> !token.isComment()).toList();
        List<Link> links = new ArrayList<>();
        for (int index = 1; index < code.size(); index++) {
            SourceToken string = code.get(index);
            if (code.get(index - 1).is("import") && string.kind() == SourceToken.Kind.STRING) {
                try {
                    String path = string.text().replace("\"", "");
                    links.add(new Link(
                            string.span(),
                            LibraryModule.named(path)
                                    .map(LibraryModule::file)
                                    .orElseGet(() -> FilePaths.imported(file, path)),
                            index + 2 < code.size() && code.get(index + 1).is("as")
                                    ? code.get(index + 2).text()
                                    : ""));
                } catch (InvalidPathException noFileName) {
                    // The front end reports it.
                }
            }
        }
        return List.copyOf(links);
    }
}
