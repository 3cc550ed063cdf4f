package org.pika.synth.proof;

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
    private Digests() {}

    static String of(String text) {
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
