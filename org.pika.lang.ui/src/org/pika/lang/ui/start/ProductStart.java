package org.pika.lang.ui.start;

import org.eclipse.core.runtime.preferences.ConfigurationScope;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.e4.ui.workbench.lifecycle.PostContextCreate;
import org.eclipse.swt.widgets.Display;

/** What the stand-alone workbench does once it has a display, and before it has a window or a theme. */
public final class ProductStart {
    @PostContextCreate
    public void start() {
        Splash.showUntilAWindowOpens(Display.getCurrent());
        SharedTheme.keepInStep(
                InstanceScope.INSTANCE.getNode(SharedTheme.NODE),
                ConfigurationScope.INSTANCE.getNode(SharedTheme.NODE));
    }
}
