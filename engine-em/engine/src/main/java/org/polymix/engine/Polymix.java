package org.polymix.engine;

import com.google.inject.Guice;
import org.polymix.api.Engine;
import org.polymix.engine.assembly.Wiring;

/** The entry point. */
public final class Polymix {
    private Polymix() {}

    /** Assembles an engine from the plug-ins on the module path or the class path. Keep it: it serves every fit. */
    public static Engine engine() {
        return Guice.createInjector(new Wiring()).getInstance(Engine.class);
    }
}
