package org.pika.lang.front.resource;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.resource.impl.ListBasedDiagnosticConsumer;
import org.eclipse.xtext.util.LazyStringInputStream;
import org.pika.lang.core.Position;
import org.pika.lang.front.parser.ParsedSource;
import org.pika.lang.pika.Import;
import org.pika.lang.pika.Model;
import org.pika.lang.source.FilePaths;
import org.pika.lang.source.LibraryModule;
import org.pika.lang.source.SourceDecoder;
import org.pika.lang.source.SourceText;

/** One source file, or a lone expression, with what has been worked out about it since it was last parsed. */
public class PikaResource extends XtextResource {
    /** The fragment of a proxy for a name that stands for nothing. */
    public static final String UNRESOLVED = "unresolved";

    private final Map<Class<?>, Object> derived = new HashMap<>();
    private IParseResult parsed;
    private Path file;
    private PikaResource host = this;

    public static PikaResource of(EObject element) {
        return (PikaResource) element.eResource();
    }

    public Path file() {
        if (file == null) {
            file = FilePaths.absolute(Path.of(uri.isFile() ? uri.toFileString() : uri.lastSegment()));
        }
        return file;
    }

    /** Whether this comes with Pika. It then has no outputs, and needs no checking. */
    public boolean isBundled() {
        return LibraryModule.at(file()).isPresent();
    }

    /** The module that this is, or is a copy of. */
    public Optional<LibraryModule> module() {
        return derive(Role.class, () -> new Role(LibraryModule.at(file()).or(() -> LibraryModule.copiedIn(text()))))
                .module();
    }

    public SourceSet files() {
        return (SourceSet) getResourceSet();
    }

    /** The file whose names are in scope here: this one, unless this is a lone expression. */
    public PikaResource host() {
        return host;
    }

    public Model model() {
        return (Model) getParseResult().getRootASTElement();
    }

    public SourceText text() {
        return derive(
                SourceText.class,
                () -> new SourceText(file(), getParseResult().getRootNode().getText()));
    }

    public FileIndex index() {
        return derive(FileIndex.class, () -> new FileIndex(this));
    }

    public ImportClosure closure() {
        return derive(ImportClosure.class, () -> new ImportClosure(this));
    }

    /** The file's imports in order, each with the file that it names or the reason why that cannot be read. */
    public List<ImportedFile> imports() {
        return derive(
                        Imports.class,
                        () -> new Imports(importStatements().stream()
                                .map(statement -> ImportedFile.load(this, statement))
                                .toList()))
                .files();
    }

    List<Import> importStatements() {
        return index().all(Import.class).stream()
                .filter(statement -> statement.getPath() != null)
                .toList();
    }

    public List<org.pika.lang.errors.Diagnostic> syntaxErrors() {
        return ((ParsedSource) getParseResult())
                .mistakes().stream()
                        .map(mistake -> mistake.at(text().position(
                                        mistake.position().offset(),
                                        mistake.position().length())))
                        .toList();
    }

    /** Computes something once for each parse. */
    public <T> T derive(Class<T> kind, Supplier<T> computation) {
        Object known = derived.get(kind);
        if (known == null) {
            known = computation.get();
            derived.put(kind, known);
        }
        return kind.cast(known);
    }

    void setFile(Path file) {
        this.file = file;
    }

    void setHost(PikaResource host) {
        this.host = host;
    }

    @Override
    public IParseResult getParseResult() {
        return parsed;
    }

    /** Xtext's own way needs services that only Guice can set, and lists errors in the parser's words. */
    @Override
    protected void updateInternalState(IParseResult result) {
        parsed = result;
        derived.clear();
        getContents().clear();
        getErrors().clear();
        syntaxErrors().forEach(error -> getErrors().add(new SyntaxError(error.message(), error.position())));
        if (result.getRootASTElement() != null) {
            getContents().add(result.getRootASTElement());
            getLinker().linkModel(result.getRootASTElement(), new ListBasedDiagnosticConsumer());
        }
    }

    @Override
    protected Reader createReader(InputStream stream) throws IOException {
        return stream instanceof LazyStringInputStream
                ? super.createReader(stream)
                : new StringReader(SourceDecoder.read(stream));
    }

    @Override
    public EObject getEObject(String fragment) {
        return fragment.equals(UNRESOLVED) ? null : super.getEObject(fragment);
    }

    private record SyntaxError(String getMessage, Position position) implements Diagnostic {
        @Override
        public String getLocation() {
            return position.file().toString();
        }

        @Override
        public int getLine() {
            return position.line();
        }

        @Override
        public int getColumn() {
            return position.column();
        }
    }

    private record Imports(List<ImportedFile> files) {}

    private record Role(Optional<LibraryModule> module) {}
}
