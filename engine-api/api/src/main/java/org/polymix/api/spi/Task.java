package org.polymix.api.spi;

import java.util.List;
import java.util.Map;
import org.polymix.api.fit.Criterion;
import org.polymix.api.model.Group;
import org.polymix.api.model.Model;

/** What an approximation is asked to fit. The engine implements this. */
public interface Task {
    /** Returns the model. */
    Model model();

    /** Returns the family of each response, in the model's order. */
    List<Family> families();

    /** Returns the criterion: the user's choice, or else the first that the method offers. */
    Criterion criterion();

    /** Returns the method's own settings that the user gave. */
    Map<String, String> settings();

    /** Returns the number of latent variables in each level of a group: the columns of its Λ. */
    default int latentSize(Group group) {
        return group.components().size();
    }
}
