package org.polymix.engine;

import com.google.inject.Guice;
import java.nio.file.Path;
import java.util.List;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.engine.assembly.Release;
import org.polymix.engine.assembly.Wiring;

/** The entry point. */
public final class Polymix {
    private Polymix() {}

    /** Assembles an engine from the plug-ins on the module path or the class path. Keep it: it serves every fit. */
    public static Engine engine() {
        return engine(List.of());
    }

    /**
     * Assembles an engine that also has the plug-ins of the jars in some folders. Their code runs with all the rights
     * of the process. A jar that cannot be loaded is left out, and shows in {@link Engine#pluginFaults()}.
     *
     * @throws InvalidInputException if one of the folders does not exist
     */
    public static Engine engine(List<Path> pluginFolders) {
        return Guice.createInjector(new Wiring(pluginFolders)).getInstance(Engine.class);
    }

    /** Returns the version of Polymix, such as {@code 0.1.0}. */
    public static String version() {
        return Release.VERSION;
    }
}
