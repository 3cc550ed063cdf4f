package org.pika.tests.frontend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pika.tests.frontend.Snippet.bare;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.pika.lang.build.PikaCompiler;
import org.pika.lang.core.Program;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.front.Frontend;
import org.pika.lang.front.resource.Builtin;
import org.pika.lang.pika.NamedType;
import org.pika.lang.source.Sources;

/** The built-in names, the library's modules, and qualified imports. */
class ModuleTest {
    private static final String SHAPES = "data Shape := Dot | Box Int;\nsize : Shape -> Int;\nsize _ := 1;";

    @Test
    void aBuiltInNameIsEverywhereAndYieldsToADeclaration() {
        assertEquals(
                Optional.of(Builtin.U8),
                Builtin.of(bare("f : «U8;").marked(NamedType.class).getDeclaration()));
        bare("import \"own.pika\";\ndata Array := Empty;\nf : Float -> Array;\nf Half := Empty;")
                .beside("own.pika", "data Float := Half;")
                .isClean();
    }

    @Test
    void aMisspeltModuleIsCorrected() {
        for (String path : List.of("std/basic", "std/basics.pika", "basics", "std/Basics")) {
            bare("import «\"" + path + "\";\nf : Int;\nf := abs 1;")
                    .reports("unreadable-source")
                    .saying("`std/basics`")
                    .isCuredByItsFix();
        }
    }

    @Test
    void aFolderNamedLikeTheLibraryIsStillAFolder() {
        Program program = bare("import \"std/basics.pika\";\nf : Int;\nf := size Dot;")
                .beside("std/basics.pika", SHAPES)
                .program();
        assertEquals(List.of(Snippet.FILE.resolveSibling("std/basics.pika")), program.imports());
    }

    @Test
    void aFilesOwnNamesAndItsImportsHideTheLibrarys() {
        bare("import \"std/basics\";\nabs : Bool;\nabs := True;\n%test abs := True;")
                .isClean();
        bare("import \"std/basics\";\nimport \"own.pika\";\n%test abs := True;")
                .beside("own.pika", "abs : Bool;\nabs := True;")
                .isClean();
        bare("import \"std/basics\";\n«abs n := 1;").reports("missing-signature");
    }

    @Test
    void aQualifiedImportClashesWithNothing() {
        bare("""
                import "a.pika" as A;
                import "b.pika" as Shape;
                size : A.Shape -> Shape -> Int;
                size _ other := A.size (A.Box 1) + Shape.size other;
                """).beside("a.pika", SHAPES).beside("b.pika", SHAPES).isClean();
    }

    @Test
    void aNameThatTwoImportsGiveIsWrongOnlyWhereItIsUsed() {
        String imports = "import \"a.pika\" as M;\nimport \"b.pika\" as M;\n";
        bare(imports).beside("a.pika", SHAPES).beside("b.pika", SHAPES).isClean();
        bare(imports + "f : «M.Shape -> Int;\nf _ := 1;")
                .beside("a.pika", SHAPES)
                .beside("b.pika", SHAPES)
                .reports("ambiguous-name")
                .saying("`a.pika` or `b.pika`");
    }

    @Test
    void twoModulesMayShareAName() {
        String imports = "import \"std/list\";\nimport \"std/set\";\n";
        bare(imports + "%test size (fromList [1, 1]) := 1;").isClean();
        bare(imports + "%test «null [1] := False;").reports("ambiguous-name").saying("`std/list` or `std/set`");
    }

    @Test
    void whatIsPrivateCannotBeNamed() {
        String imports = "import \"std/map\";\nf : Map Int Int -> Int;\n";
        bare(imports + "f entries := «height entries;").reports("unknown-name");
        bare(imports + "f «Tip := 0;").reports("unknown-name");
        bare(imports + "f entries := «fromMaybe 0 (lookup 1 entries);")
                .reports("unknown-name")
                .saying("add `import \"std/maybe\";`");
    }

    @Test
    void aQualifiedListHasBracketsAndIsNotTheFilesOwn() {
        String imports = "import \"std/list\" as L;\n";
        bare(imports + "%test L.sum [1, 2] := 3;").isClean();
        Snippet.source(imports + "%test L.sum «Nil := 0;")
                .reports("type-mismatch")
                .saying("the `List` of std/list.pika:");
    }

    @Test
    void aClosureThatGrowsInTheLibraryIsBlamedOnTheCall() {
        Snippet files = bare("""
                import "std/list";
                %generate f
                f : List Int -> Int;
                f xs := foldl (\\later x n -> later (n + x)) (\\n -> n) xs 0;
                """);
        Diagnostic error = new PikaCompiler(files.sources())
                .check(Snippet.FILE)
                .diagnostics()
                .get(0);
        assertEquals(
                "growing-closure at main.pika:4",
                error.code() + " at " + error.position().fileAndLine());
    }

    @Test
    void aTrapTakesALiteral() {
        for (String body : List.of("«trap why", "id «trap why")) {
            bare("import \"std/basics\";\nf : String -> Int;\nf why := " + body + ";")
                    .reports("trap-without-message");
        }
    }

    @Test
    void aWrongQualifierIsExplained() {
        bare("import \"std/basics\" as B;\n%test «abs 1 := 1;")
                .reports("unknown-name")
                .saying("write `B.abs`");
        bare("import \"std/basics\" as B;\n%test «B.ads 1 := 1;")
                .reports("unknown-name")
                .isCuredByItsFix();
        bare("%test «Basics.abs 1 := 1;").reports("unknown-name").saying("import \"std/basics\" as Basics;");
    }

    @Test
    void theCompilerReadsOnlyWhatItsSourcesMention() {
        Snippet files = bare("import \"std/basics\";\nimport \"other.pika\";\nf : Int;\nf := g;")
                .beside("other.pika", "import \"std/basics\";\ng : Int;\ng := abs 1; -- even");
        Frontend.ExpressionResult loaded = new Frontend().loadExpression(Snippet.FILE, files.sources(), "signum f");
        Program program = loaded.program().orElseThrow();
        assertEquals(
                List.of("abs", "signum"),
                program.functions().values().stream()
                        .filter(function -> function.position().isInLibrary())
                        .map(function -> function.generic().name())
                        .sorted()
                        .toList());
        assertEquals(List.of(Snippet.FILE.resolveSibling("other.pika")), program.imports());
    }

    @Test
    void theCompilerStillSuggestsWhatItDidNotRead() {
        Sources sources = bare("import \"std/basics\";\n%test sigmun 1 := 1;").sources();
        Sources right = bare("import \"std/basics\";").sources();
        for (List<Diagnostic> found : List.of(
                new Frontend().load(Snippet.FILE, sources).diagnostics(),
                new Frontend().loadExpression(Snippet.FILE, right, "sigmun 1").diagnostics())) {
            assertEquals(
                    "unknown name `sigmun`; did you mean `signum`?",
                    found.get(0).message());
        }
    }
}
