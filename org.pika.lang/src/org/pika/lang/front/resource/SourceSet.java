package org.pika.lang.front.resource;

import com.google.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.eclipse.emf.common.util.URI;
import org.eclipse.xtext.CrossReference;
import org.eclipse.xtext.linking.ILinker;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.resource.impl.ListBasedDiagnosticConsumer;
import org.eclipse.xtext.util.LazyStringInputStream;
import org.pika.lang.front.parser.SharedParser;
import org.pika.lang.pika.Import;
import org.pika.lang.pika.Signature;
import org.pika.lang.source.FilePaths;
import org.pika.lang.source.LibraryExcerpt;
import org.pika.lang.source.LibraryModule;
import org.pika.lang.source.Sources;

/** The files of one compilation, each read and parsed once. */
public class SourceSet extends XtextResourceSet {
    private final Map<Object, PikaResource> opened = new HashMap<>();
    private final ILinker linker;
    private Sources sources = Sources.disk();
    private Function<LibraryModule, String> library = LibraryModule::text;
    private BiPredicate<Path, String> omitted = (file, function) -> false;

    /** While not null, files wait here to be linked, each after those that it imports. */
    private List<PikaResource> unlinked;

    /** Links each file as soon as it is parsed. */
    @Inject
    public SourceSet(ILinker linker) {
        this.linker = linker;
    }

    public void readFrom(Sources origin) {
        sources = origin;
    }

    /** Reads another text for each module, in which all that is kept has its line. */
    public void readLibraryFrom(Function<LibraryModule, String> texts) {
        library = texts;
    }

    /** Says of which functions a file's text has lost the equations. */
    public void assumeEquations(BiPredicate<Path, String> functions) {
        omitted = functions;
    }

    public boolean omitsEquationsOf(Signature function) {
        return omitted.test(PikaResource.of(function).file(), function.getName());
    }

    /** The file at an absolute, normalised path. It keeps the first path by which it was opened. */
    public PikaResource open(Path file) throws IOException {
        PikaResource known = opened.get(FilePaths.identity(file));
        return known != null ? known : parse(file, sources.read(file));
    }

    /**
     * Opens a file with only as much of the library as it, its imports and a further text can use. What the excerpt
     * leaves out can be neither listed nor suggested.
     */
    public PikaResource openSparingly(Path file, String further, LibraryExcerpt excerpt) throws IOException {
        List<PikaResource> files = new ArrayList<>();
        unlinked = files;
        try {
            open(file);
        } finally {
            unlinked = null;
        }
        PikaResource root = files.get(files.size() - 1);

        files.forEach(each -> keepNamed(each, each == root ? further : "", excerpt));
        library = excerpt::of;
        for (PikaResource each : files) {
            each.setLinker(linker);
            each.getContents().forEach(model -> linker.linkModel(model, new ListBasedDiagnosticConsumer()));
        }
        return root;
    }

    private static void keepNamed(PikaResource file, String further, LibraryExcerpt excerpt) {
        List<LibraryExcerpt.Imported> imports = new ArrayList<>();
        for (Import statement : file.importStatements()) {
            String prefix = statement.getQualifier() == null ? "" : statement.getQualifier() + ".";
            LibraryModule.named(statement.getPath())
                    .ifPresent(module -> imports.add(new LibraryExcerpt.Imported(module, prefix)));
        }
        if (!imports.isEmpty()) {
            LibraryExcerpt.namesIn(further).forEach(name -> excerpt.keep(name, imports));
            for (ILeafNode leaf : file.getParseResult().getRootNode().getLeafNodes()) {
                if (leaf.getGrammarElement() instanceof CrossReference) {
                    excerpt.keep(leaf.getText(), imports);
                }
            }
        }
    }

    PikaResource open(LibraryModule module) {
        if (!opened.containsKey(module)) {
            PikaResource resource = new PikaResource();
            opened.put(module, resource);
            load(resource, module.file(), library.apply(module));
            if (!resource.syntaxErrors().isEmpty()) {
                throw new IllegalStateException(resource.syntaxErrors().toString());
            }
        }
        return opened.get(module);
    }

    /** Takes a text as that of a file. */
    public PikaResource parse(Path file, String text) {
        PikaResource resource = new PikaResource();
        // Loading links, which opens the imports, and they may lead back here.
        opened.put(FilePaths.identity(file), resource);
        load(resource, file, text);
        if (unlinked != null) {
            resource.importStatements().stream()
                    .filter(statement -> !LibraryModule.isMeantBy(statement.getPath()))
                    .forEach(statement -> ImportedFile.load(resource, statement));
            unlinked.add(resource);
        }
        return resource;
    }

    /** Parses a lone expression, which sees what {@code host} sees. */
    public PikaResource parseExpression(Path name, String text, PikaResource host) {
        PikaResource resource = new PikaResource();
        resource.setEntryPoint(SharedParser.GRAMMAR.getExpressionRule());
        resource.setHost(host);
        return load(resource, name, text);
    }

    private PikaResource load(PikaResource resource, Path file, String text) {
        resource.setParser(SharedParser.PARSER);
        resource.setLinker(unlinked == null ? linker : (root, diagnostics) -> {});
        resource.setFile(file);
        resource.setURI(URI.createURI(
                resource.isBundled() ? "pika:/" + file : file.toUri().toString()));
        getResources().add(resource);
        try {
            resource.load(new LazyStringInputStream(text, "UTF-8"), null);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return resource;
    }
}
