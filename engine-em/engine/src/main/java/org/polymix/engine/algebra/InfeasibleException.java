package org.polymix.engine.algebra;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The model cannot be evaluated at the parameters that were tried. The solver steps back. */
public final class InfeasibleException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final boolean pluginsFault;
    private final @Nullable String advice;

    public InfeasibleException(String reason) {
        this(reason, false);
    }

    public InfeasibleException(String reason, boolean pluginsFault) {
        this(reason, pluginsFault, null);
    }

    /** States a limit of the model itself, with a sentence on what the user can do about it. */
    public InfeasibleException(String reason, String advice) {
        this(reason, false, advice);
    }

    private InfeasibleException(String reason, boolean pluginsFault, @Nullable String advice) {
        super(reason, null, false, false);
        this.pluginsFault = pluginsFault;
        this.advice = advice;
    }

    public Optional<String> advice() {
        return Optional.ofNullable(advice);
    }

    /** Tells whether a plug-in gave something that is not a number. */
    public boolean isPluginsFault() {
        return pluginsFault;
    }
}
