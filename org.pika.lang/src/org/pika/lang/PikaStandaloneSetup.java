package org.pika.lang;

import com.google.inject.Injector;

/** Sets the language up outside an editor. */
public class PikaStandaloneSetup extends PikaStandaloneSetupGenerated {
    /** The one injector of this process for work without an editor, made on first use. */
    public static Injector injector() {
        return Shared.INJECTOR;
    }

    private static final class Shared {
        static final Injector INJECTOR = new PikaStandaloneSetup().createInjectorAndDoEMFRegistration();
    }
}
