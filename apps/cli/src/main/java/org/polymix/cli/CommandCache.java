package org.polymix.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.polymix.api.Engine;
import org.polymix.api.internal.PluginFolder;
import org.polymix.engine.Polymix;
import picocli.CommandLine;

/** What the bridge keeps from one command to the next, because it is slow to make. It holds no data. */
final class CommandCache {
    private final Map<String, CommandLine> unused = new HashMap<>();
    private @Nullable String lastCommand;
    private List<String> jars = List.of();
    private @Nullable Engine engine;

    /** Returns an engine with some drop-in jars, which is the last one unless they have changed. */
    Engine engine(List<Path> folders) {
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

    /** Returns a command that has not run. */
    CommandLine command(String name) {
        CommandLine line = Objects.requireNonNullElseGet(unused.remove(name), () -> Commands.named(name));
        lastCommand = name;
        return line;
    }

    /** Replaces the command that was last taken, while the caller is busy with its result. */
    void prepareNext() {
        if (lastCommand != null) {
            unused.computeIfAbsent(lastCommand, Commands::named);
        }
    }
}
