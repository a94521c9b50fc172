package org.polymix.tables;

import java.util.List;
import org.polymix.api.model.Model;

/**
 * A model that was stated from tables, so that a fit of it can be saved and can predict new rows. Polymix alone
 * implements this.
 */
public interface ModelSource {
    /** Returns the model. */
    Model model();

    /** Returns the distinct tables that it was made from. */
    List<Table> tables();
}
