package org.pika.lang.ide.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.pika.lang.build.Checked;
import org.pika.lang.build.PikaCompiler;
import org.pika.lang.build.Result;
import org.pika.lang.core.Family;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Program;
import org.pika.lang.errors.CompileException;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.front.CheckedFile;
import org.pika.lang.front.Frontend;
import org.pika.lang.front.validation.ComposedPikaValidator;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.Workspace;
import org.pika.lang.ide.fixes.ImportFixes;
import org.pika.lang.ide.fixes.QuickFixFinder;
import org.pika.lang.ide.index.NameIndex;
import org.pika.lang.ide.index.Symbols;
import org.pika.lang.ide.model.VisibleDeclarations;
import org.pika.lang.ide.outline.DeclarationGroup;
import org.pika.lang.ide.outline.Folds;
import org.pika.lang.ide.outline.OutlineBuilder;
import org.pika.lang.ide.text.Imports;
import org.pika.lang.ide.text.SourceToken;
import org.pika.lang.ide.text.SourceTokens;
import org.pika.lang.pika.Model;
import org.pika.lang.source.FilePaths;
import org.pika.lang.source.LibraryModule;
import org.pika.lang.source.Sources;

/** Runs the compiler up to the translation, and copies out what an editor may ask, so that no EMF object is kept. */
public final class Analyser {
    private final Path file;
    private final Workspace workspace;
    private final Sources sources;
    private final BooleanSupplier cancelled;
    private final Set<Path> wanted = new HashSet<>();
    private final Set<Path> found = new HashSet<>();

    public Analyser(Path file, Workspace workspace, BooleanSupplier cancelled) {
        this.workspace = workspace;
        this.file = file;
        this.sources = workspace.sources();
        this.cancelled = cancelled;
    }

    /** What the front end has found goes to {@code onChecked} before the slower rest is begun. */
    public Analysis analyse(Consumer<CheckedFile> onChecked) {
        CheckedFile checked = new Frontend().open(file, this::read);
        onChecked.accept(checked);
        checkCancelled();
        List<Diagnostic> all = new ArrayList<>(checked.diagnostics());
        Optional<Program> program = Optional.empty();
        try {
            program = checked.program();
        } catch (CompileException tooManyInstances) {
            all.addAll(tooManyInstances.diagnostics());
        }
        Optional<Result<Checked>> translated = program.map(new PikaCompiler(sources, cancelled)::check);
        checkCancelled();

        translated.ifPresent(result -> all.addAll(result.diagnostics()));
        List<Diagnostic> diagnostics = List.copyOf(ComposedPikaValidator.localise(checked.resource(), all));

        String text = checked.resource().text().text();
        List<SourceToken> tokens = SourceTokens.of(text);
        Model model = checked.model();
        VisibleDeclarations visible = new VisibleDeclarations(model);
        Symbols symbols = new Symbols();
        NameIndex names = NameIndex.of(file, model, symbols);
        checkCancelled();
        List<DeclarationGroup> groups = DeclarationGroup.of(model);
        Map<String, Layout> layouts = withTypeNames(checked.layouts(), program);
        wanted.remove(file);
        return new AnalysisSnapshot(
                text,
                Set.copyOf(wanted),
                diagnostics,
                program,
                layouts,
                names,
                LiteralHovers.in(model),
                Imports.of(file, tokens).stream()
                        .filter(link -> LibraryModule.at(link.file()).isPresent()
                                || found.stream().anyMatch(each -> FilePaths.same(each, link.file())))
                        .toList(),
                Highlighter.highlights(tokens, model, names),
                OutlineBuilder.build(groups),
                Folds.of(text, tokens, groups),
                new QuickFixFinder(text, tokens, model, visible)
                        .find(diagnostics, groups, new ImportFixes(file, workspace)),
                LayoutPlaces.of(model, visible, symbols, names, layouts),
                translated
                        .flatMap(Result::value)
                        .map(Checked::translation)
                        .map(MemoryFacts::of)
                        .orElse(MemoryFacts.UNKNOWN));
    }

    /** Which instance a {@code type} name stands for is known once the file has no error. */
    private static Map<String, Layout> withTypeNames(Map<String, Layout> declared, Optional<Program> program) {
        Map<String, Layout> layouts = new HashMap<>(declared);
        program.ifPresent(whole -> whole.typeNames().forEach((instance, names) -> names.stream()
                .filter(name -> whole.layouts().containsKey(instance)
                        && whole.layouts().get(instance).type().family() instanceof Family.Declared)
                .forEach(name -> layouts.putIfAbsent(name, whole.layouts().get(instance)))));
        // Their fields may lie in further instances.
        program.ifPresent(whole -> whole.layouts().forEach(layouts::putIfAbsent));
        return Map.copyOf(layouts);
    }

    private String read(Path source) throws IOException {
        checkCancelled();
        wanted.add(source);
        String text = sources.read(source);
        found.add(source);
        return text;
    }

    private void checkCancelled() {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
    }
}
