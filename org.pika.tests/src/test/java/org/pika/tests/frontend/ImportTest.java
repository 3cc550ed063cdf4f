package org.pika.tests.frontend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pika.tests.frontend.Snippet.bare;
import static org.pika.tests.support.SourceTexts.LIST_TYPE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.lang.core.Program;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.front.Frontend;
import org.pika.lang.source.Sources;

class ImportTest {
    private static final String ONE = "one : Int;\none := 1;\n";
    private static final String VIA = "import \"lib.pika\";\n";

    @Test
    void pathsAreRelativeToTheImporter() {
        bare("import \"a b/via.pika\";\n%test two := 2;")
                .beside("a b/via.pika", "import \"../lib.pika\";\ntwo : Int;\ntwo := one + one;")
                .beside("lib.pika", ONE)
                .isClean();
    }

    @Test
    void aFileReachedTwiceIsOneFile() {
        bare("import \"lib.pika\";\nimport \"./lib.pika\";\nimport \"via.pika\";")
                .beside("via.pika", VIA)
                .beside("lib.pika", LIST_TYPE + ONE + "%generate one")
                .isClean();
    }

    @Test
    void importsAreNotPassedOn() {
        bare("import \"via.pika\";\n%test «one := 1;")
                .beside("via.pika", VIA)
                .beside("lib.pika", ONE)
                .reports("unknown-name")
                .saying("`lib.pika`");
    }

    @Test
    void aMissingFileHidesTheNamesThatItWouldBring() {
        bare("import «\"lib.pika\";\n%test one := 1;").reports("unreadable-source");
    }

    @Test
    void aNearFileIsSuggested(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("lists.pika"), LIST_TYPE);
        Path main = Files.writeString(folder.resolve("main.pika"), "import \"list\";");
        Diagnostic error =
                new Frontend().load(main, Sources.disk()).diagnostics().get(0);
        assertEquals("import \"lists.pika\";", error.fixes().get(0).applyTo(Files.readString(main)));
    }

    @Test
    void cycle() {
        bare("import «\"lib.pika\";")
                .beside("lib.pika", "import \"main.pika\";")
                .reports("import-cycle")
                .saying("main.pika -> lib.pika -> main.pika");
    }

    @Test
    void anImportedNameIsTaken() {
        bare(VIA + "«one : Bool;")
                .beside("lib.pika", ONE)
                .reports("duplicate-name")
                .saying("lib.pika:1");
    }

    @Test
    void anImportedFunctionGetsNoEquations() {
        bare(VIA + "«one := 2;").beside("lib.pika", ONE).reports("equation-for-import");
    }

    @Test
    void twoImportsWithOneName() {
        bare(VIA + "import «\"other.pika\";")
                .beside("lib.pika", ONE)
                .beside("other.pika", ONE)
                .reports("import-clash");
    }

    @Test
    void aHiddenLayoutsNameIsTaken() {
        bare("import \"via.pika\";\n" + LIST_TYPE.replace("Sll :", "«Sll :"))
                .beside("via.pika", VIA)
                .beside("lib.pika", LIST_TYPE)
                .reports("duplicate-name");
    }

    @Test
    void anImportedCNameIsTaken() {
        bare(VIA + "%generate «one").beside("lib.pika", ONE + "%generate one").reports("duplicate-c-name");
    }

    @Test
    void hiddenFunctionsAndTypesAreRenamed() {
        String both = "data T := T;\n" + ONE;
        Program program = bare("import \"via.pika\";\n" + both)
                .beside("via.pika", VIA)
                .beside("lib.pika", both)
                .program();
        assertEquals(List.of("one_2", "one"), List.copyOf(program.functions().keySet()));
        assertEquals(Set.of("T_2", "T"), program.types().keySet());
    }

    @Test
    void anImportsErrorStandsInItsFileAndForAnEditorAtTheImport() {
        Snippet snippet =
                bare(VIA).beside("lib.pika", "one : Int;\none := «true;").reports("type-mismatch");
        Diagnostic marker = snippet.open().localDiagnostics().get(0);
        assertEquals("broken-import", marker.code());
        assertEquals(Snippet.FILE, marker.position().file());
    }

    @Test
    void anImportsWarningsAreItsOwn() {
        bare(VIA).beside("lib.pika", "f : Int -> Int;\nf 0 := 0;").isClean();
    }
}
