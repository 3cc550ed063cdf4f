package org.pika.tests.frontend;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pika.lang.core.Position;
import org.pika.lang.front.Frontend;
import org.pika.lang.source.SourceLimits;
import org.pika.lang.source.Sources;
import org.pika.synth.text.TextDecoder;

class SourceDecoderTest {
    private static final String TEXT = "-- déjà vu\none :\u00a0Int;\n";

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void everyEncodingGivesTheText(String charset, boolean marked) {
        byte[] bytes = ((marked ? "\uFEFF" : "") + TEXT).getBytes(Charset.forName(charset));
        assertEquals(TEXT, TextDecoder.decode(bytes));
        assertArrayEquals(bytes, TextDecoder.detect(bytes).encode(TEXT));
    }

    @Test
    void aStrayByteDoesNotSpoilUtf8() {
        byte[] bytes = "one :\u00a0Int; -- caf?".getBytes(Charset.forName("UTF-8"));
        bytes[bytes.length - 1] = (byte) 0xe9;
        assertEquals("one :\u00a0Int; -- café", TextDecoder.decode(bytes));
    }

    @Test
    void anUnknownCodePageIsSavedAsItCame() {
        byte[] bytes = {'-', '-', (byte) 0x81, (byte) 0x85, (byte) 0xff};
        assertArrayEquals(bytes, TextDecoder.detect(bytes).encode(TextDecoder.decode(bytes)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void everyLineEndCounts(String end) {
        Position at = Snippet.bare("-- note" + end + "one : Int;" + end + "one :=\u00a0\ttrue;")
                .open()
                .diagnostics()
                .get(0)
                .position();
        assertEquals(List.of(3, 9), List.of(at.line(), at.column()));
    }

    @Test
    void aHugeFileIsRefused(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("huge.pika"), " ".repeat(SourceLimits.FILE_BYTES + 1));
        String message =
                new Frontend().load(file, Sources.disk()).diagnostics().get(0).message();
        assertTrue(message.contains("4 MiB"), message);
    }
}
