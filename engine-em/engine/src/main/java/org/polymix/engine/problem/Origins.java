package org.polymix.engine.problem;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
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
        String path = URLDecoder.decode(source.getLocation().getPath().replace("+", "%2B"), StandardCharsets.UTF_8)
                .replaceFirst("/$", "");
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** Blames a plug-in for an exception, unless that is already a message for the user. */
    public static RuntimeException blame(String kind, Plugin plugin, Throwable thrown) {
        if (thrown instanceof PolymixException || thrown instanceof CancellationException) {
            return (RuntimeException) thrown;
        }
        return new PluginException("There is a fault in " + describe(kind, plugin) + ": " + explain(thrown), thrown);
    }

    /** Says, as the end of a sentence, what a plug-in's failure means and what to do. */
    public static String explain(Throwable thrown) {
        Throwable cause = thrown;
        for (int depth = 0;
                depth < 20 && cause.getCause() != null && !(cause instanceof NoClassDefFoundError);
                depth++) {
            cause = cause.getCause();
        }
        String what = String.valueOf(cause.getMessage()).replace('/', '.');
        boolean absent = cause instanceof NoClassDefFoundError || cause instanceof ClassNotFoundException;
        if ((absent || cause instanceof IncompatibleClassChangeError) && what.contains("org.polymix.api.")) {
            return "it needs " + what + ", so it was built for a newer API. Upgrade Polymix, or rebuild the jar.";
        }
        if (cause instanceof UnsupportedClassVersionError) {
            return "it was compiled for a newer Java. Compile it with --release "
                    + Runtime.version().feature() + ".";
        }
        return absent
                ? "it needs the class " + what + ", which is missing. Put the jar of that dependency beside it."
                : cause + ".";
    }
}
