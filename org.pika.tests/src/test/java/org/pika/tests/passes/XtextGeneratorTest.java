package org.pika.tests.passes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.inject.Injector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.generator.GeneratorContext;
import org.eclipse.xtext.generator.GeneratorDelegate;
import org.eclipse.xtext.generator.IFileSystemAccess;
import org.eclipse.xtext.generator.InMemoryFileSystemAccess;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.util.StringInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.lang.PikaStandaloneSetup;
import org.pika.lang.build.OutputKind;
import org.pika.lang.errors.CompileException;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Project;

/** Generates as Xtext's builders and standalone tools do. */
class XtextGeneratorTest {
    private final Injector injector = new PikaStandaloneSetup().createInjectorAndDoEMFRegistration();
    private final InMemoryFileSystemAccess files = new InMemoryFileSystemAccess();

    @Test
    void theGeneratorGivesWhatTheCommandLineWrites(@TempDir Path out) throws IOException {
        Path source = Project.root().resolve("examples/survey/survey.pika");
        generate(injector.getInstance(XtextResourceSet.class).getResource(URI.createFileURI(source.toString()), true));

        assertEquals(0, Cli.pika("build", source, "-o", out).status());
        for (OutputKind kind : OutputKind.values()) {
            assertEquals(Files.readString(out.resolve(kind.fileName(source))), generated(kind.fileName(source)));
        }
    }

    @Test
    void aResourceNeedsNoFile() throws IOException {
        generate(unsaved("%generate one\none : Int;\none := 1;"));
        assertTrue(generated("unsaved.sus").contains("function predicate one(int result)"));
    }

    @Test
    void aFileWithAnErrorGivesNothing() throws IOException {
        Resource wrong = unsaved("one : Int;\none := true;");
        assertEquals(
                "type-mismatch",
                assertThrows(CompileException.class, () -> generate(wrong))
                        .diagnostics()
                        .get(0)
                        .code());
        assertEquals(Map.of(), files.getAllFiles());
    }

    private Resource unsaved(String text) throws IOException {
        Resource resource = injector.getInstance(XtextResourceSet.class).createResource(URI.createURI("unsaved.pika"));
        resource.load(new StringInputStream(text), null);
        return resource;
    }

    private void generate(Resource resource) {
        injector.getInstance(GeneratorDelegate.class).generate(resource, files, new GeneratorContext());
    }

    private String generated(String name) {
        return files.getTextFiles().get(IFileSystemAccess.DEFAULT_OUTPUT + name).toString();
    }
}
