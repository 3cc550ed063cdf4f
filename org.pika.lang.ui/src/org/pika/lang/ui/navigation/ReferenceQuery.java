package org.pika.lang.ui.navigation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.Document;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.search.ui.ISearchQuery;
import org.eclipse.search.ui.ISearchResult;
import org.eclipse.search.ui.NewSearchUI;
import org.eclipse.search.ui.text.AbstractTextSearchResult;
import org.eclipse.search.ui.text.IEditorMatchAdapter;
import org.eclipse.search.ui.text.IFileMatchAdapter;
import org.eclipse.search.ui.text.Match;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Occurrence;
import org.pika.lang.ide.api.Place;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.api.Workspace;
import org.pika.lang.ui.Icon;
import org.pika.lang.ui.PikaUi;
import org.pika.lang.ui.live.AnalysedEditor;

/** Lists the mentions of a name in the Search view. */
public final class ReferenceQuery extends AbstractTextSearchResult implements ISearchQuery {
    private final Place place;
    private final String name;
    private final Workspace workspace;

    private ReferenceQuery(Place place, String name, Workspace workspace) {
        this.place = place;
        this.name = name;
        this.workspace = workspace;
    }

    public static void start(AnalysedEditor editor) {
        editor.analysis().whenCurrent(analysis -> analysis.nameAt(editor.cursor())
                .ifPresentOrElse(
                        span -> NewSearchUI.runQueryInBackground(new ReferenceQuery(
                                new Place(analysis.file(), span),
                                span.in(analysis.text()),
                                editor.analysis().workspace())),
                        () -> editor.refuse("There is no declared name at the cursor.")));
    }

    @Override
    public IStatus run(IProgressMonitor monitor) {
        Map<Path, IDocument> texts = new HashMap<>();
        try {
            for (Occurrence found :
                    EditorServices.references(place.file(), place.span().offset(), workspace, monitor::isCanceled)) {
                Place at = found.place();
                if (!texts.containsKey(at.file())) {
                    texts.put(at.file(), new Document(workspace.sources().read(at.file())));
                }
                addMatch(new Match(
                        mention(at, texts.get(at.file())),
                        at.span().offset(),
                        at.span().length()));
            }
            return Status.OK_STATUS;
        } catch (CancellationException cancelled) {
            return Status.CANCEL_STATUS;
        } catch (IOException | BadLocationException failure) {
            return PikaUi.error("A file changed during the search for " + name, failure);
        }
    }

    private static ReferenceRow mention(Place at, IDocument document) throws BadLocationException {
        int line = document.getLineOfOffset(at.span().offset());
        IRegion region = document.getLineInformation(line);
        String text = document.get(region.getOffset(), region.getLength()).stripLeading();
        int textStart = region.getOffset() + region.getLength() - text.length();
        return new ReferenceRow(
                at,
                line + 1,
                text,
                new Span(at.span().offset() - textStart, at.span().length()));
    }

    @Override
    public String getLabel() {
        return "'" + name + "': " + getMatchCount() + (getMatchCount() == 1 ? " mention" : " mentions");
    }

    @Override
    public String getTooltip() {
        return getLabel();
    }

    @Override
    public ImageDescriptor getImageDescriptor() {
        return Icon.SOURCE.descriptor();
    }

    /** The name may have moved since. */
    @Override
    public boolean canRerun() {
        return false;
    }

    @Override
    public boolean canRunInBackground() {
        return true;
    }

    @Override
    public ISearchResult getSearchResult() {
        return this;
    }

    @Override
    public ISearchQuery getQuery() {
        return this;
    }

    @Override
    public IEditorMatchAdapter getEditorMatchAdapter() {
        return null;
    }

    @Override
    public IFileMatchAdapter getFileMatchAdapter() {
        return null;
    }
}
