package org.pika.lang.front.resource;

import com.google.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.emf.common.util.URI;
import org.eclipse.xtext.linking.ILinker;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.util.LazyStringInputStream;
import org.pika.lang.front.parser.SharedParser;
import org.pika.lang.source.FilePaths;
import org.pika.lang.source.Sources;

/** The files of one compilation, each read and parsed once. */
public class SourceSet extends XtextResourceSet {
    private final Map<Object, PikaResource> opened = new HashMap<>();
    private final ILinker linker;
    private Sources sources = Sources.disk();

    /** Links each file as soon as it is parsed. */
    @Inject
    public SourceSet(ILinker linker) {
        this.linker = linker;
    }

    public void readFrom(Sources origin) {
        sources = origin;
    }

    /** The file at an absolute, normalised path. It keeps the first path by which it was opened. */
    public PikaResource open(Path file) throws IOException {
        PikaResource known = opened.get(FilePaths.identity(file));
        return known != null ? known : parse(file, sources.read(file));
    }

    /** Takes a text as that of a file. */
    public PikaResource parse(Path file, String text) {
        PikaResource resource = new PikaResource();
        // Loading links, which opens the imports, and they may lead back here.
        opened.put(FilePaths.identity(file), resource);
        return load(resource, file, text);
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
        resource.setLinker(linker);
        resource.setFile(file);
        resource.setURI(URI.createURI(file.toUri().toString()));
        getResources().add(resource);
        try {
            resource.load(new LazyStringInputStream(text, "UTF-8"), null);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return resource;
    }
}
