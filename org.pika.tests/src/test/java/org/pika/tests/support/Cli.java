package org.pika.tests.support;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pika.lang.ide.cli.Main;

/** Calls the command line. Arguments may be paths. */
public final class Cli {
    private Cli() {}

    /** Runs a command in this JVM. */
    public static Outcome pika(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out), new PrintWriter(err), words(arguments).toArray(String[]::new));
        return new Outcome(status, out.toString(), err.toString());
    }

    /** The words that run a command in a JVM of its own. */
    public static List<String> command(Object... arguments) {
        return java(Main.class, arguments);
    }

    /** The words that run a main class, on the class path of the tests. */
    public static List<String> java(Class<?> main, Object... arguments) {
        return java(main.getName(), arguments);
    }

    /** The same for a main class by name, or for a source file. */
    public static List<String> java(String main, Object... arguments) {
        Stream<String> java = Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                main);
        return Stream.concat(java, words(arguments)).toList();
    }

    /** Writes a script named {@code pika} into a folder, for other programs to call. */
    public static Path script(Path folder) throws IOException {
        String java = command().stream()
                .map(word -> "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
        Path script = Files.writeString(folder.resolve("pika"), "#!/bin/sh\nexec " + java + " \"$@\"\n");
        return Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
    }

    private static Stream<String> words(Object[] arguments) {
        return Arrays.stream(arguments).map(Object::toString);
    }
}
