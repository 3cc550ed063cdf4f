package org.pika.lang.ui.navigation;

import java.util.Arrays;
import java.util.Comparator;
import org.eclipse.jface.viewers.IStructuredContentProvider;
import org.eclipse.jface.viewers.StyledCellLabelProvider;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.jface.viewers.ViewerCell;
import org.eclipse.search.ui.text.AbstractTextSearchResult;
import org.eclipse.search.ui.text.AbstractTextSearchViewPage;
import org.eclipse.search.ui.text.Match;
import org.pika.lang.ui.Colour;
import org.pika.lang.ui.Icon;
import org.pika.lang.ui.ResourcePaths;

/** The Search view's page for a {@link ReferenceQuery}: a row for each mention. */
public final class ReferencesPage extends AbstractTextSearchViewPage {

    public ReferencesPage() {
        super(FLAG_LAYOUT_FLAT);
    }

    @Override
    protected void configureTableViewer(TableViewer viewer) {
        viewer.setContentProvider((IStructuredContentProvider) ReferencesPage::rows);
        viewer.setLabelProvider(new StyledCellLabelProvider() {
            @Override
            public void update(ViewerCell cell) {
                ReferenceRow mention = (ReferenceRow) cell.getElement();
                String where = mention.place().file().getFileName() + ":" + mention.line() + "  ";
                StyledString label = new StyledString(where, Colour.FAINT.styler()).append(mention.text());
                label.setStyle(
                        where.length() + mention.name().offset(), mention.name().length(), Colour.LAYOUT.styler());
                cell.setText(label.getString());
                cell.setStyleRanges(label.getStyleRanges());
                cell.setImage(Icon.SOURCE.image());
            }
        });
    }

    private static Object[] rows(Object result) {
        return Arrays.stream(((AbstractTextSearchResult) result).getElements())
                .map(ReferenceRow.class::cast)
                .sorted(Comparator.comparing((ReferenceRow each) -> each.place().file())
                        .thenComparingInt(each -> each.place().span().offset()))
                .toArray();
    }

    @Override
    protected void configureTreeViewer(TreeViewer viewer) {
        throw new IllegalStateException("This page has only the flat layout");
    }

    @Override
    protected void showMatch(Match match, int offset, int length, boolean activate) {
        ResourcePaths.open(getSite().getPage(), ((ReferenceRow) match.getElement()).place());
    }

    @Override
    protected void elementsChanged(Object[] elements) {
        getViewer().refresh();
    }

    @Override
    protected void clear() {
        getViewer().refresh();
    }
}
