package org.polymix.api.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;

/** A folder of drop-in jars. */
public final class PluginFolder {
    private PluginFolder() {}

    /** Returns its jars, in order of name. */
    public static List<Path> jars(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new InvalidInputException("The plug-in folder " + folder
                    + (Files.exists(folder) ? " is a file. Name the folder that holds it." : " does not exist."));
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new InvalidInputException("Cannot read the plug-in folder " + folder + ": " + e, e);
        }
    }
}
