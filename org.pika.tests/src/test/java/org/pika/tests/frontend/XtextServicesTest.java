package org.pika.tests.frontend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pika.tests.frontend.Snippet.bare;

import com.google.inject.Injector;
import com.google.inject.Key;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.Diagnostician;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.testing.util.ParseHelper;
import org.eclipse.xtext.testing.validation.ValidationTestHelper;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.AbstractValidationDiagnostic;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.IResourceValidator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.lang.PikaStandaloneSetup;
import org.pika.lang.pika.Model;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.source.SourceLimits;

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

    @Test
    void xtextsHelpersFindEachIssueByItsCodeAndElement() throws Exception {
        ValidationTestHelper helper = injector.getInstance(ValidationTestHelper.class);
        helper.assertNoIssues(parse("one : Int;\none := 1;"));
        Model model = parse("f : Bool -> Int;\nf true := false;\ng : Int;\ng := h;\nk := (1;");
        helper.assertWarning(model, Literals.SIGNATURE, "missing-case", "`f false`");
        helper.assertError(model, Literals.BOOL_LITERAL, "type-mismatch", 27, 5, "expected `Int`");
        helper.assertError(model, Literals.REFERENCE, "unknown-name", "`h`");
        assertEquals(
                List.of("missing-case 1:1", "type-mismatch 2:11", "unknown-name 4:6", "never-closed 5:6"),
                issues(model.eResource()));
    }

    @Test
    void aResourceListsItsSyntaxErrors() throws Exception {
        assertEquals(
                List.of("2: write `:=` to define something, not `=`"),
                parse("one : Int;\none = 1;").eResource().getErrors().stream()
                        .map(error -> error.getLine() + ": " + error.getMessage())
                        .toList());
    }

    @Test
    void emfsDiagnosticianRunsTheChecksOnAnyElement() throws Exception {
        Model model = parse("one : Int;\none := true;\ntwo : Int;\ntwo := 2;");
        assertEquals(List.of("type-mismatch"), codes(model));
        assertEquals(List.of("type-mismatch"), codes(model.getDeclarations().get(1)));
        assertEquals(List.of(), codes(model.getDeclarations().get(3)));
    }

    @Test
    void anErrorInAnImportIsAnIssueAtTheImport() {
        assertEquals(
                List.of("broken-import 1:8"),
                issues(bare("import \"lib.pika\";")
                        .beside("lib.pika", "one : Int;\none := true;")
                        .open()
                        .resource()));
    }

    @Test
    void aFileAsDeepAsTheLimitIsValidated(@TempDir Path folder) throws IOException {
        Path deep = Files.writeString(
                folder.resolve("deep.pika"),
                "one : Int;\none :=\n" + "(".repeat(SourceLimits.NESTING) + "\nnone" + ")".repeat(SourceLimits.NESTING)
                        + ";");
        assertEquals(
                List.of("unknown-name 4:1"),
                issues(injector.getInstance(XtextResourceSet.class)
                        .getResource(URI.createFileURI(deep.toString()), true)));
    }

    private Model parse(String text) throws Exception {
        return injector.getInstance(new Key<ParseHelper<Model>>() {}).parse(text);
    }

    private static List<String> codes(EObject element) {
        return Diagnostician.INSTANCE.validate(element).getChildren().stream()
                .map(found -> ((AbstractValidationDiagnostic) found).getIssueCode())
                .toList();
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
