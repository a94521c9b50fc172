package org.polymix.dense.vector;

import java.util.Optional;

/**
 * Access to the Vector API's module. Naming an incubator module on the command line makes the JVM print a warning and
 * give up its archived module graph, so the launcher instead opens the JDK's own way of loading a module later.
 */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";
    private static final String LOADER_PACKAGE = "jdk.internal.module";

    private VectorModule() {}

    /** Returns the reason why {@link #load} is bound to fail, if there is one. Loads nothing. */
    static Optional<String> obstacle() {
        Module self = VectorModule.class.getModule();
        if (ModuleLayer.boot().findModule(NAME).isPresent()
                || Object.class.getModule().isExported(LOADER_PACKAGE, self)) {
            return Optional.empty();
        }
        return Optional.of("the JVM was started without --add-modules " + NAME);
    }

    /** Makes the module readable from this one. */
    static synchronized void load() throws ReflectiveOperationException {
        Module module = ModuleLayer.boot().findModule(NAME).orElse(null);
        if (module == null) {
            Class<?> loader = Class.forName(LOADER_PACKAGE + ".Modules");
            module = (Module) loader.getMethod("loadModule", String.class).invoke(null, NAME);
        }
        VectorModule.class.getModule().addReads(module);
    }
}
