package org.polymix.engine.problem;

import java.security.CodeSource;
import java.util.concurrent.CancellationException;
import org.polymix.api.PluginException;
import org.polymix.api.PolymixException;
import org.polymix.api.spi.Plugin;

/** Names a plug-in together with its jar, for messages. */
public final class Origins {
    private Origins() {}

    public static String describe(String kind, Plugin plugin) {
        return "the " + kind + " '" + plugin.name() + "' (" + jar(plugin.getClass()) + ")";
    }

    /** Returns the file name of the jar or folder that a class came from. */
    public static String jar(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        if (source == null || source.getLocation() == null) {
            return type.getName();
        }
        String path = source.getLocation().getPath().replaceFirst("/$", "");
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** Blames a plug-in for an exception, unless that is already a message for the user. */
    public static RuntimeException blame(String kind, Plugin plugin, Throwable thrown) {
        if (thrown instanceof PolymixException || thrown instanceof CancellationException) {
            return (RuntimeException) thrown;
        }
        return new PluginException("There is a fault in " + describe(kind, plugin) + ": " + thrown, thrown);
    }
}
