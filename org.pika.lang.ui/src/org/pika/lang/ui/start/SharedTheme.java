package org.pika.lang.ui.start;

import java.util.Optional;
import org.eclipse.core.runtime.preferences.IEclipsePreferences;
import org.osgi.service.prefs.BackingStoreException;
import org.pika.lang.ui.PikaUi;

/** Each folder has preferences of its own, but the theme is the user's choice for all. */
public final class SharedTheme {
    static final String NODE = "org.eclipse.e4.ui.css.swt.theme";
    private static final String KEY = "themeid";

    private SharedTheme() {}

    /** Gives the folder the installation's theme, and the installation each theme that is chosen later. */
    public static void keepInStep(IEclipsePreferences folder, IEclipsePreferences installation) {
        Optional.ofNullable(installation.get(KEY, null)).ifPresent(theme -> folder.put(KEY, theme));
        folder.addPreferenceChangeListener(change -> {
            if (change.getKey().equals(KEY) && change.getNewValue() instanceof String theme) {
                installation.put(KEY, theme);
                try {
                    installation.flush();
                } catch (BackingStoreException unwritable) {
                    PikaUi.log("Cannot keep the theme for other folders", unwritable);
                }
            }
        });
    }
}
