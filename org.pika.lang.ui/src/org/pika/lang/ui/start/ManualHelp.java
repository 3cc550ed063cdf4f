package org.pika.lang.ui.start;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtensionFactory;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.URIUtil;
import org.eclipse.help.IContext;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.editors.text.EditorsUI;
import org.eclipse.ui.help.AbstractHelpUI;
import org.eclipse.ui.ide.IDE;
import org.pika.lang.ui.Choice;
import org.pika.lang.ui.PikaUi;

/** The Help menu of the stand-alone workbench, which has the manual's pages but no help browser. */
public final class ManualHelp extends AbstractHelpUI implements IExecutableExtensionFactory {
    /** The platform takes the first help system that it finds, so this one gives way to any other. */
    @Override
    public Object create() throws CoreException {
        for (IConfigurationElement other :
                Platform.getExtensionRegistry().getConfigurationElementsFor("org.eclipse.ui.helpSupport")) {
            if (!other.getContributor().getName().equals(PikaUi.ID)) {
                return other.createExecutableExtension("class");
            }
        }
        return this;
    }

    @Override
    public void displaySearch() {
        displayHelp();
    }

    @Override
    public void displayDynamicHelp() {
        displayHelp();
    }

    @Override
    public void displayContext(IContext context, int x, int y) {
        displayHelp();
    }

    @Override
    public void displayHelpResource(String address) {
        displayHelp();
    }

    @Override
    public boolean isContextHelpDisplayed() {
        return false;
    }

    @Override
    public void displayHelp() {
        try {
            open(Path.of(URIUtil.toURI(Platform.getInstallLocation().getURL())).resolve("docs"));
        } catch (IOException | URISyntaxException failure) {
            PikaUi.report("Cannot read the manual", failure);
        }
    }

    /** Lists the pages in a folder by their headings, and opens the chosen one. */
    private static void open(Path manual) throws IOException {
        Map<String, Path> pages = new TreeMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(manual, "*.md")) {
            for (Path page : files) {
                pages.put(
                        Files.readString(page)
                                .lines()
                                .findFirst()
                                .orElse("")
                                .replace("#", "")
                                .strip(),
                        page);
            }
        }
        Choice.among(List.copyOf(pages.keySet()), title -> title, "The Pika Manual", "Open a page:")
                .ifPresent(title -> {
                    try {
                        IDE.openEditor(
                                PikaUi.activePage(), pages.get(title).toUri(), EditorsUI.DEFAULT_TEXT_EDITOR_ID, true);
                    } catch (PartInitException failure) {
                        PikaUi.report("Cannot open " + pages.get(title), failure);
                    }
                });
    }
}
