package org.pika.lang.ui.start;

import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.jface.resource.ResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Shell;
import org.pika.lang.ui.Icon;

/** The picture that is shown while the workbench starts. The platform's own needs a native launcher. */
public final class Splash {
    private static final int MARGIN = 48;
    private static final int TITLE_POINTS = 36;
    private static final int LONGEST_WAIT_MILLIS = 300;

    /** The theme arrives meanwhile, and must leave the colours alone. */
    private static final String UNTHEMED = "org.eclipse.e4.ui.css.disabled";

    private Splash() {}

    public static Shell showUntilAWindowOpens(Display display) {
        Shell splash = new Shell(display, SWT.NO_TRIM);
        splash.setText("Pika");
        splash.setBackground(new Color(51, 38, 26));
        splash.setBackgroundMode(SWT.INHERIT_FORCE);
        splash.setData(UNTHEMED, true);
        GridLayoutFactory.fillDefaults()
                .numColumns(2)
                .margins(MARGIN, MARGIN)
                .spacing(MARGIN / 2, 0)
                .applyTo(splash);
        ResourceManager resources = new LocalResourceManager(JFaceResources.getResources(display), splash);
        Label picture = new Label(splash, SWT.NONE);
        picture.setImage(resources.create(Icon.PIKA_LARGE.descriptor()));
        picture.setData(UNTHEMED, true);
        GridDataFactory.swtDefaults().span(1, 2).applyTo(picture);
        Label title = words(splash, "Pika");
        title.setFont(resources.create(FontDescriptor.createFrom(title.getFont())
                .setHeight(TITLE_POINTS)
                .setStyle(SWT.BOLD)));
        words(splash, "Functional programs over data layouts,\ncompiled to C with a proof");
        splash.pack();
        Rectangle screen = display.getPrimaryMonitor().getBounds();
        splash.setLocation(
                screen.x + (screen.width - splash.getSize().x) / 2,
                screen.y + (screen.height - splash.getSize().y) / 2);
        openAndPaint(splash);

        Listener closer = event -> {
            if (event.widget instanceof Shell other && other != splash && (other.getStyle() & SWT.TITLE) != 0) {
                splash.dispose();
            }
        };
        display.addFilter(SWT.Show, closer);
        splash.addDisposeListener(event -> display.removeFilter(SWT.Show, closer));
        return splash;
    }

    private static Label words(Shell splash, String text) {
        Label label = new Label(splash, SWT.NONE);
        label.setText(text);
        label.setForeground(new Color(249, 232, 204));
        label.setData(UNTHEMED, true);
        return label;
    }

    /** No events are handled for the next seconds, so the first painting is awaited here. */
    private static void openAndPaint(Shell splash) {
        AtomicBoolean done = new AtomicBoolean();
        Display display = splash.getDisplay();
        splash.addPaintListener(event -> display.asyncExec(() -> done.set(true)));
        display.timerExec(LONGEST_WAIT_MILLIS, () -> done.set(true));
        splash.open();
        while (!done.get()) {
            if (!display.readAndDispatch()) {
                display.sleep();
            }
        }
    }
}
