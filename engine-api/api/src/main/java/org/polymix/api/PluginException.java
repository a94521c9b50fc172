package org.polymix.api;

import org.jspecify.annotations.Nullable;

/** A plug-in could not be loaded, or broke its contract. The message names its jar. */
public final class PluginException extends PolymixException {
    private static final long serialVersionUID = 1L;

    /** Creates an exception whose message names the plug-in and its jar. */
    public PluginException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
