package org.pika.lang.ide.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pika.lang.build.Checked;
import org.pika.lang.build.PikaCompiler;
import org.pika.lang.build.Result;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Program;
import org.pika.lang.run.machine.picture.LayoutPrinter;
import org.pika.lang.source.Sources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "layout", description = "Print the bytes and bits of each constructor.")
final class LayoutCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "FILE", description = "The source whose layouts to print.")
    private Path argument;

    @Parameters(index = "1..*", paramLabel = "NAME", description = "Print only these layouts, which may be imported.")
    private List<String> names = List.of();

    @Override
    void run(TerminalReporter reporter) {
        if (Files.isDirectory(argument)) {
            throw wrongCall("`" + argument + "` is a folder, and `layout` takes one .pika file");
        }
        for (Path file : SourceFiles.find(List.of(argument), reporter)) {
            Result<Checked> result = new PikaCompiler(Sources.disk()).check(file);
            reporter.report(result);
            result.value().ifPresent(checked -> print(checked, reporter));
        }
    }

    /** The file's own layouts, and the instances that its types and exports come to. */
    private void print(Checked checked, TerminalReporter reporter) {
        Program program = checked.program();
        Map<String, Layout> used = checked.translation().program().layouts();
        Map<String, Layout> all = new LinkedHashMap<>(program.layouts());
        all.putAll(used);
        for (String name : names) {
            if (all.values().stream().noneMatch(layout -> isCalled(layout, name, program))) {
                reporter.fail(
                        ExitStatus.WRONG_INPUT,
                        "`" + name + "` is no layout of this file, or is generic and has no instance");
                return;
            }
        }
        List<Layout> shown = all.values().stream()
                .filter(layout -> names.isEmpty()
                        ? program.declares(layout.position()) || layout.isImplicit() && used.containsKey(layout.name())
                        : names.stream().anyMatch(name -> isCalled(layout, name, program)))
                .toList();
        for (Layout layout : shown) {
            if (layout != shown.get(0)) {
                out().println();
            }
            LayoutPrinter.lines(layout, all).forEach(out()::println);
        }
        if (shown.isEmpty()) {
            out().println("no layouts: a generic one is shown once an export or a `type` name gives it arguments");
        }
    }

    private static boolean isCalled(Layout layout, String name, Program program) {
        return layout.name().equals(name)
                || layout.show().equals(name)
                || layout.term().family().equals(name)
                || program.typeNames().getOrDefault(layout.name(), List.of()).contains(name);
    }
}
