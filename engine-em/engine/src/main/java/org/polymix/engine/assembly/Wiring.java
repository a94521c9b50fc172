package org.polymix.engine.assembly;

import com.google.inject.AbstractModule;
import com.google.inject.Scopes;
import java.nio.file.Path;
import java.util.List;
import org.polymix.api.Engine;
import org.polymix.dense.Dense;

/** Binds the engine to the plug-ins and the kernels that are present. */
public final class Wiring extends AbstractModule {
    private final Catalog catalog;

    public Wiring(List<Path> pluginFolders) {
        catalog = new Catalog(pluginFolders);
    }

    @Override
    protected void configure() {
        bind(Catalog.class).toInstance(catalog);
        bind(Dense.class).toInstance(Dense.best());
        bind(Engine.class).to(AssembledEngine.class).in(Scopes.SINGLETON);
    }
}
