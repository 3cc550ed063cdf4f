package org.pika.tests.c;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Outcome;
import org.pika.tests.support.Processes;
import org.pika.tests.support.Project;
import org.pika.tests.support.SystemTool;

/** A folder of generated C. Whatever is compiled in it must be free of warnings. */
record Generated(Path folder) {
    static final Path RESOURCES = Project.root().resolve("org.pika.tests/src/test/resources/c");

    /** Makes clang pass for a compiler without extensions, and so without weak symbols, on a system without POSIX. */
    static final String PLAIN_C = " -fgnuc-version=0 -DPIKA_NO_POSIX -Wl,-z,muldefs";

    private static final List<String> STRICT = List.of("-std=c11", "-Wall", "-Wextra", "-pedantic", "-Werror");

    static Generated fromResources(Path folder) {
        return from(RESOURCES, folder);
    }

    static Generated from(Path source, Path folder) {
        Cli.pika("build", source, "-o", folder).assertSuccess();
        return new Generated(folder);
    }

    static Generated fromText(String name, String program, Path folder) throws IOException {
        return from(Files.writeString(folder.resolve(name + ".pika"), program), folder);
    }

    String read(String file) throws IOException {
        return Files.readString(folder.resolve(file));
    }

    void compile(SystemTool compiler, String flags, String... files) {
        List<String> command = new ArrayList<>(List.of(compiler.require(), "-I.", "-I" + RESOURCES));
        command.addAll(STRICT);
        command.addAll(List.of(flags.split(" ")));
        command.addAll(List.of(files));
        Processes.run(folder, command).assertSuccess();
    }

    /** Links generated files with a main program from the resources, and runs it. */
    Outcome run(SystemTool compiler, String flags, String main, String... files) {
        List<String> inputs = new ArrayList<>(List.of(files));
        inputs.add(RESOURCES.resolve(main).toString());
        compile(compiler, flags + " -pthread -o program", inputs.toArray(String[]::new));
        return Processes.run(folder, folder.resolve("program").toString());
    }
}
