package org.polymix.api.fit;

import org.polymix.api.model.Group;

/** The predicted effects of one group. Each matrix has a row for each level and a column for each component. */
public interface Effects {
    /** Returns the group, with its levels and components. */
    Group group();

    /** Returns the predictions. */
    Matrix values();

    /** Returns the prediction errors, which include the uncertainty in the fixed effects. */
    Matrix standardErrors();

    /** Returns the conditional standard deviations, given all parameters, as lme4's {@code ranef} reports them. */
    Matrix conditionalDeviations();
}
