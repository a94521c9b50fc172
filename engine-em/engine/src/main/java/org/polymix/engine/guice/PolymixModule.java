package org.polymix.engine.guice;

import com.google.inject.Binder;
import com.google.inject.PrivateBinder;
import java.nio.file.Path;
import java.util.List;
import org.polymix.api.Engine;
import org.polymix.engine.assembly.Wiring;

/** Binds {@link Engine} as a singleton, for an application that already uses Guice. It exposes nothing else. */
public final class PolymixModule implements com.google.inject.Module {
    private final List<Path> pluginFolders;

    /** Takes the plug-ins on the module path or the class path. */
    public PolymixModule() {
        this(List.of());
    }

    /** Also takes the plug-ins of the jars in some folders. */
    public PolymixModule(List<Path> pluginFolders) {
        this.pluginFolders = List.copyOf(pluginFolders);
    }

    @Override
    @SuppressWarnings("exports") // Only an application that requires Guice itself calls this.
    public void configure(Binder binder) {
        PrivateBinder hidden = binder.newPrivateBinder();
        hidden.install(new Wiring(pluginFolders));
        hidden.expose(Engine.class);
    }
}
