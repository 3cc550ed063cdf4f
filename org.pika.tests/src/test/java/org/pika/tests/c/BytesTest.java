package org.pika.tests.c;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pika.synth.Synthesiser;
import org.pika.synth.text.SslException;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Processes;
import org.pika.tests.support.Project;
import org.pika.tests.support.SystemTool;

class BytesTest {
    private static final Path SOURCES = Project.root().resolve("org.pika.tests/src/test/resources/bytes");

    @TempDir
    static Path folder;

    private static Generated code;

    @BeforeAll
    static void build() throws IOException {
        for (String name : List.of("shapes.pika", "widths.pika", "events.h", "main.c")) {
            Files.copy(SOURCES.resolve(name), folder.resolve(name));
        }
        code = Generated.from(folder, folder);
    }

    @Test
    void eachNumberFitsOrTrapsWithItsLineValueAndPlace() {
        code.compile(
                SystemTool.GCC,
                "-fsanitize=address,undefined -fno-sanitize-recover=all -DPIKA_POOL -pthread -o main",
                "main.c",
                "shapes.c",
                "widths.c");
        String main = folder.resolve("main").toString();
        Processes.run(folder, main).assertSuccess();
        List<String> traps = List.of(
                "widths.pika:15: 32768 does not fit the field `head` of `Cons`, which is I16",
                "widths.pika:23: -1 does not fit a parameter of `next`, which is U8",
                "widths.pika:25: 256 does not fit the result of `next`, which is U8",
                "widths.pika:29: -1 does not fit the field `red` of `Pixel`, which is U8",
                "widths.pika:43: 256 does not fit an item of the array, which is U8",
                "shapes.pika:13: 65536 does not fit the field `width` of `Box`, which is U16",
                "widths.pika:57: 300 does not fit the field `head` of `Cons`, which is U8");
        List<String> numbers = List.of("1", "-1", "255", "-2", "256", "65536", "300");
        for (int i = 0; i < traps.size(); i++) {
            assertEquals(
                    traps.get(i),
                    Processes.run(folder, main, Integer.toString(i), numbers.get(i))
                            .err()
                            .strip());
        }
    }

    @Test
    void theMachineAgrees() {
        SystemTool.GCC.require();
        Cli.pika("test", folder.resolve("shapes.pika"), "--inputs", "40").assertSuccess();
        assertTrue(Cli.pika("run", folder.resolve("widths.pika"), "lower (Sll U8) (lift 255 [1])")
                .err()
                .contains("256 does not fit the field `head`"));
        assertTrue(Cli.pika("run", folder.resolve("widths.pika"), "next (next 254)")
                .err()
                .contains("256 does not fit the result of `next`"));
    }

    @Test
    void whatIsKnownToFitIsNotTested() throws IOException {
        String source = code.read("widths.c");
        for (String function :
                List.of("Sll_U8 *low(", "Sll_I16 *Sll_I16_Cons(", "Sll_I16 *Sll_I16_copy(", "Sll_U8 *copies(")) {
            int start = source.lastIndexOf(function);
            assertFalse(source.substring(start, source.indexOf("\n}", start)).contains("fit"), function);
        }
    }

    @Test
    void aSearchSelectsItsChildInOnePlace() throws IOException {
        assertEquals(
                2,
                code.read("widths.c")
                        .lines()
                        .filter(line -> line.endsWith("= PIKA_SELECT(key < here, left, right);"))
                        .count());
    }

    @ParameterizedTest
    @CsvSource({
        "uint32_t code, int32_t code",
        "int16_t dx, int8_t dx",
        "name[32], name[40]",
        "bool urgent;, bool urgent; char more[4];"
    })
    void anotherStructIsRefused(String before, String after, @TempDir Path other) throws IOException {
        Files.writeString(other.resolve("events.h"), code.read("events.h").replace(before, after));
        Files.writeString(other.resolve("shapes.h"), code.read("shapes.h"));
        Files.writeString(other.resolve("shapes.c"), code.read("shapes.c"));
        assertTrue(Processes.run(other, SystemTool.GCC.require(), "-fsyntax-only", "shapes.c")
                .err()
                .contains("static assertion failed"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "widths | fit i16\\(.*?\"\\) \\*\\*                 | ''                                   | may not fit in i16",
                "widths | (fit i16\\(.*?\"\\) \\*\\*)               | fit u8(by) else trap(\"\", \"\") ** $1 | does not go to a place",
                "shapes | u16 at 10                                  | u16 at 12                            | overlap",
                "shapes | Wide\\(u8 at 0                              | Wide(u16 at 0                        | cannot tell",
                "shapes | struct \"event_t\"                           | readonly $0                          | can only be read"
            })
    void theKernelRefusesWhatWouldLoseBits(String file, String before, String after, String reason) throws IOException {
        String wrong = code.read(file + ".sus").replaceFirst(before, after);
        SslException refusal = assertThrows(SslException.class, () -> Synthesiser.synthesise(file, wrong));
        assertTrue(refusal.getMessage().contains(reason), refusal.getMessage());
    }

    @Test
    void theLayoutCommandPrintsBytesAndBits() {
        assertEquals(
                """
                Log : Events, event_t in events.h
                  None: null
                  Key urgent code next: a block of 16 bytes, 2 of padding
                    byte 0       tag        1
                    byte 1       urgent     Bool
                    bytes 2-3               unused
                    bytes 4-7    code       U32
                    bytes 8-15   next       -> Log next
                """.lines().toList(),
                Cli.pika("layout", folder.resolve("shapes.pika"), "Log")
                        .out()
                        .lines()
                        .limit(8)
                        .toList());
        String near = Cli.pika("layout", folder.resolve("widths.pika"), "Near").out();
        assertTrue(near.contains("Node left value right: 32 bits, and a block of 12 bytes, no padding"), near);
        assertTrue(
                Cli.pika("layout", folder.resolve("shapes.pika"), "Lag").err().contains("`Lag` is no layout"));
    }

    @Test
    void aHeaderWithoutAGuardIsIncludedOnce(@TempDir Path other) throws IOException {
        Files.writeString(other.resolve("lamp.h"), "enum state { OFF, ON };\nstruct lamp { enum state state; };\n");
        Files.writeString(other.resolve("lamps.pika"), """
                data State := Off | On;
                data Lamp := Lamp State;
                Own : Lamp >-> layout[x] extern "lamp.h" "struct lamp";
                Own (Lamp state) := x :-> state : U32, State state;
                """);
        Generated.fromText("room", "import \"lamps.pika\";\n%generate lit\nlit : Lamp;\nlit := Lamp On;\n", other)
                .compile(SystemTool.GCC, "-fsyntax-only", "room.c");
    }

    @Test
    void aLiteralThatInliningBringsToANarrowPlaceCompilesSilently(@TempDir Path other) throws IOException {
        Generated.fromText("misfit", """
        data Bytes := End | Byte U8 Bytes;
        %generate tooLarge
        tooLarge : Bytes;
        tooLarge := one 300;
        one : Int -> Bytes;
        one n := Byte n End;
        """, other).compile(SystemTool.GCC, "-c", "misfit.c");
    }
}
