package org.polymix.engine.algebra;

/** The model cannot be evaluated at the parameters that were tried. The solver steps back. */
public final class InfeasibleException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final boolean pluginsFault;

    public InfeasibleException(String reason) {
        this(reason, false);
    }

    public InfeasibleException(String reason, boolean pluginsFault) {
        super(reason, null, false, false);
        this.pluginsFault = pluginsFault;
    }

    /** Tells whether a plug-in gave something that is not a number. */
    public boolean isPluginsFault() {
        return pluginsFault;
    }
}
