package org.polymix.tables;

import java.util.List;
import org.polymix.api.model.Model;
import org.polymix.tables.internal.Coder;

/**
 * A model that was stated from tables, so that a fit of it can be saved and can predict new rows. Polymix alone
 * implements this.
 */
public interface ModelSource {
    /** Returns the model. */
    Model model();

    /** Returns the distinct tables that it was made from. */
    List<Table> tables();

    /**
     * Is not part of the API, and nothing calls it.
     *
     * @deprecated kept only because release 0.1.0 has it
     */
    @Deprecated(since = "0.2.0")
    @SuppressWarnings("exports")
    Coder coder();
}
