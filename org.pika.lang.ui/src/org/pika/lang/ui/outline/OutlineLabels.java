package org.pika.lang.ui.outline;

import org.eclipse.jface.viewers.DelegatingStyledCellLabelProvider.IStyledLabelProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.swt.graphics.Image;
import org.pika.lang.ide.api.OutlineNode;
import org.pika.lang.ui.Colour;
import org.pika.lang.ui.Icon;

/** An icon, the name, and its detail in a quieter colour. */
final class OutlineLabels extends LabelProvider implements IStyledLabelProvider {
    @Override
    public StyledString getStyledText(Object entry) {
        OutlineNode node = ((OutlineRow) entry).node();
        StyledString label = new StyledString(node.name());
        return node.detail().isEmpty() ? label : label.append("  " + node.detail(), Colour.FAINT.styler());
    }

    @Override
    public Image getImage(Object entry) {
        Icon icon =
                switch (((OutlineRow) entry).node().kind()) {
                    case IMPORT -> Icon.IMPORT;
                    case TYPE -> Icon.TYPE;
                    case CONSTRUCTOR, LAYOUT_CASE -> Icon.CONSTRUCTOR;
                    case LAYOUT -> Icon.LAYOUT;
                    case CELL -> Icon.CELL;
                    case FUNCTION, FOREIGN_FUNCTION -> Icon.FUNCTION;
                    case EXPORT -> Icon.EXPORT;
                    case TEST -> Icon.TEST;
                };
        return icon.image();
    }
}
