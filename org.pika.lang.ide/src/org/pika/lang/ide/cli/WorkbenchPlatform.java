package org.pika.lang.ide.cli;

import java.util.Locale;
import java.util.Optional;

/** A system for which the workbench is built. */
enum WorkbenchPlatform {
    LINUX("linux/gtk/x86_64/pika-workbench"),
    ARM_LINUX("linux/gtk/aarch64/pika-workbench"),
    MACOS("macosx/cocoa/x86_64/pika-workbench.app/Contents/Eclipse"),
    ARM_MACOS("macosx/cocoa/aarch64/pika-workbench.app/Contents/Eclipse"),
    WINDOWS("win32/win32/x86_64/pika-workbench");

    private final String product;

    WorkbenchPlatform(String product) {
        this.product = product;
    }

    static Optional<WorkbenchPlatform> here() {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT).split(" ")[0];
        return Optional.ofNullable(
                switch (system + " " + System.getProperty("os.arch").replace("x86_64", "amd64")) {
                    case "linux amd64" -> LINUX;
                    case "linux aarch64" -> ARM_LINUX;
                    case "mac amd64" -> MACOS;
                    case "mac aarch64" -> ARM_MACOS;
                    case "windows amd64" -> WINDOWS;
                    default -> null;
                });
    }

    /** The folder of the launcher, below those that Tycho makes. */
    String product() {
        return product;
    }

    String launcher() {
        return this == WINDOWS ? "pika-workbench.cmd" : "pika-workbench";
    }

    boolean needsDisplay() {
        return this == LINUX || this == ARM_LINUX;
    }
}
