package org.pika.tests.frontend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pika.tests.frontend.Snippet.bare;

import com.google.inject.Injector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.IResourceValidator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.lang.PikaStandaloneSetup;

/** The compiler wires its parser by hand, so only these tests see the language as Xtext's own tools do. */
class XtextServicesTest {
    private final Injector injector = new PikaStandaloneSetup().createInjectorAndDoEMFRegistration();

    @Test
    void theValidatorTakesAFileThatTheCompilerParsed() {
        assertEquals(
                List.of("type-mismatch 2:8"),
                issues(bare("one : Int;\none := true;").open().resource()));
    }

    @Test
    void aResourceSetLoadsAndLinksAFileWithItsImports(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("facts.pika"), "yes : Bool;\nyes := true;");
        Path main = Files.writeString(folder.resolve("main.pika"), "import \"facts.pika\";\none : Int;\none := yes;");
        Resource loaded =
                injector.getInstance(XtextResourceSet.class).getResource(URI.createFileURI(main.toString()), true);
        assertEquals(List.of("type-mismatch 3:8"), issues(loaded));
    }

    private List<String> issues(Resource resource) {
        return injector
                .getInstance(IResourceValidator.class)
                .validate(resource, CheckMode.ALL, CancelIndicator.NullImpl)
                .stream()
                .map(issue -> issue.getCode() + " " + issue.getLineNumber() + ":" + issue.getColumn())
                .toList();
    }
}
