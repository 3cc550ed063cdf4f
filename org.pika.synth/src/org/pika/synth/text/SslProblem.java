package org.pika.synth.text;

import org.pika.synth.ssl.Location;

/** An error or a warning at a place in an SSL file. */
public record SslProblem(String path, Location location, String message) {
    @Override
    public String toString() {
        return path + ":" + location.line() + ":" + location.column() + ": " + message;
    }
}
