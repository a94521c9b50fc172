package org.polymix.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polymix.api.Engine;
import org.polymix.api.internal.PluginFolder;
import org.polymix.engine.Polymix;

/** Keeps the engine for the last set of drop-in jars, until one of them changes. */
final class DropInEngines {
    private List<String> jars = List.of();
    private @Nullable Engine engine;

    Engine of(List<Path> folders) {
        List<String> present = folders.stream()
                .flatMap(folder -> PluginFolder.jars(folder).stream())
                .map(jar -> jar + " " + jar.toFile().lastModified() + " "
                        + jar.toFile().length())
                .toList();
        if (engine == null || !present.equals(jars)) {
            engine = Polymix.engine(folders);
            jars = present;
        }
        return engine;
    }
}
