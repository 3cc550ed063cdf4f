package org.pika.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.ui.console.TextConsole;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.pika.lang.output.certificate.CoqInstallation;
import org.pika.lang.ui.editor.PikaEditor;
import org.pika.lang.ui.run.RunTests;

class ConsoleTest extends InWorkbench {
    private static final String NEEDS_COQ = "needs coqc (Debian package coq)";

    @Test
    void testsRunOnTheUnsavedTextAndAFailureLinksToItsLine() throws Exception {
        PikaEditor editor = open("sums.pika", LISTS);
        editor.document().set(LISTS + "%test total (Cons 2 Nil) := 3;\n%test total Nil := 0;\n");

        new RunTests().launch(editor, "run");

        TextConsole console = console("Tests of sums.pika");
        Ui.await("the summary is printed", () -> console.getDocument().get().contains("1 failed"));
        assertContains("FAILED  sums.pika:13", console.getDocument().get());
        assertContains("passed  sums.pika:14", console.getDocument().get());
        int link = console.getDocument().get().indexOf("sums.pika:13");
        Ui.await("the place is a link", () -> console.getHyperlink(link) != null);
        console.getHyperlink(link).linkActivated();
        assertEquals(LISTS.length(), editor.cursor());
    }

    @Test
    void aFileWithAnErrorSaysSo() throws Exception {
        new RunTests().launch(new StructuredSelection(write("wrong.pika", "one : Int;\none := two;\n")), "run");

        TextConsole console = console("Tests of wrong.pika");
        Ui.await("the error is printed", () -> console.getDocument().get().contains("wrong.pika:2:8: error"));
    }

    @Test
    void coqChecksTheCertificateOfTheCOnDiskAndNoOther() throws Exception {
        if (CoqInstallation.find().isEmpty()) {
            assertNull(System.getenv("PIKA_CI"), NEEDS_COQ);
            Assumptions.abort(NEEDS_COQ);
        }
        PikaEditor editor = open("sums.pika", LISTS);

        command("checkCertificate");
        Ui.await(
                "Coq has answered",
                () -> console("Coq on sums.pika").getDocument().get().contains("Coq accepts"));

        write("sums.c", read("sums.c") + "int more;\n");
        page.activate(editor);
        command("checkCertificate");
        Ui.await("the edit is noticed", () -> console("Coq on sums.pika")
                .getDocument()
                .get()
                .contains("sums.c` is out of date, or was edited: build it again"));
    }
}
