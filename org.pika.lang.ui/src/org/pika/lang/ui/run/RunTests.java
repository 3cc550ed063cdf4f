package org.pika.lang.ui.run;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.debug.ui.ILaunchShortcut;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.ui.IEditorPart;
import org.pika.lang.build.Result;
import org.pika.lang.run.testing.TestOptions;
import org.pika.lang.run.testing.TestResult;
import org.pika.lang.run.testing.TestRunner;
import org.pika.lang.source.Sources;
import org.pika.lang.ui.PikaUi;
import org.pika.lang.ui.ResourcePaths;
import org.pika.lang.ui.live.OpenFiles;

/** Run As &gt; Pika Tests: what {@code pika test} does, on the text as it stands in the editors. */
public final class RunTests extends FileCheck implements ILaunchShortcut {
    public RunTests() {
        super("Tests of");
    }

    @Override
    public void launch(ISelection selection, String mode) {
        if (selection instanceof IStructuredSelection items) {
            IResource file = Adapters.adapt(items.getFirstElement(), IResource.class);
            ResourcePaths.pathOf(file).ifPresent(this::start);
        }
    }

    @Override
    public void launch(IEditorPart editor, String mode) {
        ResourcePaths.pathOf(editor.getEditorInput()).ifPresent(this::start);
    }

    @Override
    void check(Path source, ResultConsole console, IProgressMonitor monitor) {
        Sources sources = OpenFiles.workspace().sources();
        Result<List<TestResult>> result = new TestRunner(sources, TestOptions.usual(monitor::isCanceled))
                .run(source, test -> console.print(test.text(), failed(test)));
        PikaUi.logBug(source, result);
        console.printErrors(result.diagnostics(), sources);
        result.value()
                .ifPresent(tests ->
                        console.print(TestRunner.summary(tests), tests.stream().anyMatch(RunTests::failed)));
    }

    private static boolean failed(TestResult test) {
        return test.status() == TestResult.Status.FAILED;
    }
}
