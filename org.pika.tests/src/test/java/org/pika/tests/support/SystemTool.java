package org.pika.tests.support;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/** A program or a header that some tests need and Maven cannot supply. {@code .ci/run} installs them all. */
public enum SystemTool {
    GCC("gcc", "gcc"),
    GXX("g++", "g++"),
    CLANG("clang", "clang"),
    MAKE("make", "make"),
    CMAKE("cmake", "cmake"),
    COQC("coqc", "coq"),
    XVFB("Xvfb", "xvfb"),
    BASH("bash", "bash"),
    CJSON("cjson/cJSON.h", "libcjson-dev");

    private final String command;
    private final String debianPackage;

    SystemTool(String command, String debianPackage) {
        this.command = command;
        this.debianPackage = debianPackage;
    }

    /** Returns the command. Without it the test skips, or fails if {@code PIKA_CI} is set. */
    public String require() {
        if (!isInstalled()) {
            String message = "needs " + command + " (Debian package " + debianPackage + ")";
            if (System.getenv("PIKA_CI") != null) {
                Assertions.fail(message);
            }
            Assumptions.abort(message);
        }
        return command;
    }

    private boolean isInstalled() {
        if (command.endsWith(".h")) {
            return Processes.run(
                                    Project.root(),
                                    GCC.require(),
                                    "-fsyntax-only",
                                    "-include",
                                    command,
                                    "-xc",
                                    "/dev/null")
                            .status()
                    == 0;
        }
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, command)));
    }
}
