package org.pika.tests.frontend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pika.tests.frontend.Snippet.bare;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.pika.lang.core.Form;
import org.pika.lang.core.Type;
import org.pika.lang.middle.passes.Translator;
import org.pika.lang.ownership.OwnedProcedure;
import org.pika.lang.ownership.ProcedureSignature;
import org.pika.lang.ownership.Translation;
import org.pika.lang.stack.DeepStack;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;

/** Types without a layout, and {@code layout shared}. */
class ChosenLayoutTest {
    private static final String SET = """
            data Set := Empty | Node Set Int Set;
            size : Set -> Int;
            size Empty := 0;
            size (Node l _ r) := size l + 1 + size r;
            """;
    private static final String PLAIN = """
            Plain : Set >-> layout[x];
            Plain Empty := emp;
            Plain (Node l k r) := x :-> l, (x+1) :-> k, (x+2) :-> r, Plain l, Plain r;
            """;
    private static final String GROW =
            "grow : Int -> Set;\ngrow n := if n < 1 then Empty else Node (grow (n - 1)) n Empty;\n";
    private static final String COUNT = GROW + "count : Int -> Int;\ncount n := size (grow n);\n";

    private static Translation translate(Snippet snippet) {
        return DeepStack.call(() -> Translator.translate(snippet.program()));
    }

    private static List<String> exported(Snippet snippet) {
        return translate(snippet).procedures().stream()
                .map(OwnedProcedure::signature)
                .filter(ProcedureSignature::isExport)
                .map(ProcedureSignature::name)
                .toList();
    }

    /** Each constructor with its word, or with its tags and fields by cell. */
    private static String shape(Snippet snippet, String layout) {
        return snippet.program().layouts().get(layout).representation().variants().stream()
                .map(variant -> variant.constructor()
                        + (variant instanceof Variant.Block block
                                ? block.cells() + ""
                                        + block.slots().stream()
                                                .map(ChosenLayoutTest::slot)
                                                .toList()
                                : "=" + ((Variant.Immediate) variant).word()))
                .collect(Collectors.joining(" "));
    }

    private static String slot(Slot slot) {
        return slot.cell() + ":"
                + (slot instanceof Slot.Field field
                        ? field.nested().map(Slot.Nested::layout).orElse(field.name())
                        : ((Slot.Tag) slot).value());
    }

    @Test
    void shapes() {
        Snippet types = bare(
                SET
                        + "data Colour := Red | Black;\ndata Term := Lit Int | Hole | Pair Term Colour | Unit;\nS : Set >-> layout shared;\nC : Colour >-> layout shared;");
        assertEquals("Empty=0 Node3[0:S, 1:value, 2:S]", shape(types, "S"));
        assertEquals("Red=0 Black=1", shape(types, "C"));
        assertEquals("Lit3[0:0, 1:value] Hole=0 Pair3[0:1, 1:Term, 2:C] Unit=1", shape(types, "Term"));
        assertEquals(
                List.of("S true false", "C false false", "Term true true"),
                types.program().layouts().values().stream()
                        .map(each -> each.name() + " " + each.isShared() + " " + each.isImplicit())
                        .toList());
    }

    @Test
    void aFieldTakesTheOnlyLayoutOrTheOnlySharedOneOrTheImplicitOne() {
        String box = SET + "data Box := Box Set;\n";
        String shared = "A : Set >-> layout shared;\n";
        assertEquals("Box1[0:Set]", shape(bare(box), "Box"));
        assertEquals("Box1[0:Plain]", shape(bare(box + PLAIN), "Box"));
        assertEquals("Box1[0:A]", shape(bare(box + PLAIN + shared), "Box"));
        assertEquals("Box1[0:Set]", shape(bare(box + shared + "B : Set >-> layout shared;"), "Box"));
    }

    @Test
    void anImportersLayoutChangesNoImplicitOne() {
        Snippet importer = bare("import \"lib.pika\";\n" + PLAIN
                        + "Boxed : Box >-> layout shared;\n%generate size\n%generate counted := size [Set] Int")
                .beside("lib.pika", SET + "data Box := Box Set;");
        assertEquals("Box1[0:Set]", shape(importer, "Box"));
        assertEquals("Box1[0:Plain]", shape(importer, "Boxed"));
        assertEquals(
                List.of("Plain", "Set"),
                importer.program().exports().stream()
                        .map(export -> ((Form.Laid) export.parameters().get(0)).layout())
                        .toList());
    }

    @Test
    void anImportedFunctionTakesTheImportersOnlyLayoutAndElseTheImplicitOne() {
        String importer = "import \"lib.pika\";\n%generate count\n" + PLAIN;
        assertEquals(
                Set.of("Plain"),
                translate(bare(importer).beside("lib.pika", SET + COUNT))
                        .program()
                        .layouts()
                        .keySet());
        assertEquals(
                Set.of("Plain", "Other", "Set"),
                translate(bare(importer + PLAIN.replace("Plain", "Other")).beside("lib.pika", SET + COUNT))
                        .program()
                        .layouts()
                        .keySet());
    }

    @Test
    void aTypeWithoutALayoutNamesItsOwn() {
        Snippet uses = bare(SET + """
                data Box := Box Set;
                B : Box >-> layout[x];
                B (Box s) := x :-> s, Set s;
                same : Set[mutable] -> Set;
                same s := lower Set (instantiate [Set[mutable]] Set same s);
                %generate same
                """);
        uses.isClean();
        assertEquals("Box1[0:Set]", shape(uses, "B"));
        assertEquals(
                List.of(new Form.Laid(new Type.Data("Set"), "Set", Form.Mode.MUTABLE)),
                uses.program().exports().get(0).parameters());
        bare(SET + "f : Set[mutable] -> Int;\nf _ := 0;\n%generate f [«Set] Int")
                .reports("fixed-by-signature");
        bare(SET + "f : Set[«mutible] -> Int;\nf _ := 0;")
                .reports("invalid-mode")
                .isCuredByItsFix();
        bare(SET + "data Box := Box «Set[mutable];").reports("misplaced-mode");
    }

    @Test
    void aTypeWithALayoutDoesNot() {
        String box = "data Box := Box Set;\nB : Box >-> layout[x];\nB (Box s) := x :-> s, «Set s";
        bare(SET + PLAIN + box + ";").reports("not-a-layout").isCuredByItsFix();
        bare(SET + box + " [x];").reports("layout-arguments");
        bare(SET + "S : Set >-> layout shared;\n%generate size [«Set] Int")
                .reports("not-a-layout")
                .isCuredByItsFix();
    }

    @Test
    void sharedIsNoReservedWord() {
        bare(SET + PLAIN.replace("x", "shared") + "shared : Int -> Int;\nshared shared := shared;")
                .isClean();
        bare(SET + "S : Set >-> layout «shard;").reports("unknown-layout-kind").isCuredByItsFix();
        bare(SET + "S : Set >-> layout shared;\n«S (Node l k r) := x :-> l;\nS Empty := emp;")
                .reports("equation-of-shared-layout");
        bare(SET + "S : Set >-> layout«;").reports("unexpected-text").saying("`[`, `shared` or `packed`");
    }

    @Test
    void aFileHasOnlyTheImplicitLayoutsThatItUses() {
        assertEquals(
                Set.of(),
                translate(bare(SET + "one : Int;\none := 1;\n%generate one"))
                        .program()
                        .layouts()
                        .keySet());
        Snippet inside = bare(SET + "data Idle := Idle Set;\n" + COUNT + "%generate count");
        assertEquals(Set.of("Set"), translate(inside).program().layouts().keySet());
        assertEquals(List.of("count"), exported(inside));
    }

    @Test
    void cGetsAnImplicitLayoutThatItMeets() {
        List<String> members = List.of("Set_Empty", "Set_Node", "Set_copy", "Set_free");
        for (String reason : List.of(
                "%generate size",
                "data Box := Box Set;\nB : Box >-> layout shared;",
                "ask : Set -> Int;\nf : Int;\nf := ask Empty;\n%generate f")) {
            assertEquals(
                    members,
                    exported(bare(SET + reason)).stream()
                            .filter(name -> name.startsWith("Set_"))
                            .toList());
        }
    }

    @Test
    void aForeignFunctionYieldsToAnImporterUntilItIsCalled() {
        String importer = "import \"lib.pika\";\n" + PLAIN + "f : Int;\nf := instantiate [Plain] Int «ask Empty;";
        bare(importer).beside("lib.pika", SET + "ask : Set -> Int;").isClean();
        bare(importer)
                .beside("lib.pika", SET + "ask : Set -> Int;\ng : Int;\ng := ask Empty;")
                .reports("foreign-conflict");
    }

    @Test
    void onlyTheImplicitLayoutsThatCSeesMustHaveNamesOfTheirOwn() {
        Function<String, Snippet> overHidden = text -> bare("import \"mid.pika\";\n" + text)
                .beside("mid.pika", "import \"lib.pika\";")
                .beside("lib.pika", SET + "%generate total := size");
        assertEquals(
                Set.of("Set_2"),
                translate(overHidden.apply(SET + COUNT + "%generate count"))
                        .program()
                        .layouts()
                        .keySet());
        overHidden.apply(SET.replace("data ", "data «") + "%generate size").reports("duplicate-c-name");
        bare(SET + "%generate «Set_free := size").reports("duplicate-c-name");
    }
}
