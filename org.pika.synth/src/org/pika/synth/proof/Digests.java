package org.pika.synth.proof;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.pika.synth.text.SslInput;
import org.pika.synth.text.SslSource;

/** The SHA-256 sums by which a proof names the exact texts that it is about. */
final class Digests {
    private static final Charset WESTERN = Charset.forName("windows-1252");

    private Digests() {}

    /** Git may turn line ends to CRLF, which is no edit. */
    static String withLineFeeds(String text) {
        return text.replace("\r\n", "\n");
    }

    static String of(String text) {
        return sha256(withLineFeeds(text));
    }

    /** Version 1 summed a text with the line ends that it had, and read a Western code page as if it were UTF-8. */
    static boolean names(String digest, String text) {
        return of(text).equals(digest)
                || sha256(text).equals(digest)
                || WESTERN.newEncoder().canEncode(text)
                        && sha256(new String(text.getBytes(WESTERN), StandardCharsets.UTF_8))
                                .equals(digest)
                || sha256(withLineFeeds(text).replace("\n", "\r\n")).equals(digest);
    }

    private static String sha256(String text) {
        try {
            byte[] sum = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return HexFormat.of().formatHex(sum);
        } catch (NoSuchAlgorithmException missing) {
            throw new IllegalStateException("every Java platform has SHA-256", missing);
        }
    }

    /** By file name. */
    static Map<String, String> of(SslInput input) {
        Map<String, String> digests = new LinkedHashMap<>();
        digests.put(input.specifications().fileName(), of(input.specifications().text()));
        for (SslSource definitions : input.definitions()) {
            digests.put(definitions.fileName(), of(definitions.text()));
        }
        return digests;
    }
}
