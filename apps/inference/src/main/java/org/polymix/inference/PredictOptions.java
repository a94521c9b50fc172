package org.polymix.inference;

import java.util.Optional;
import org.polymix.api.InvalidInputException;
import org.polymix.inference.prediction.Predictand;

/** What to predict. Immutable: each {@code with} method returns a changed copy. */
public final class PredictOptions {
    /** How the random effects enter a prediction. */
    public enum Treatment {
        /** At their predicted values, and at zero for a new level. */
        PREDICTED,
        /** At zero. The table then needs no grouping columns. */
        NONE,
        /** Averaged over their distribution, for the mean of the population. */
        AVERAGED
    }

    /** Which quantity of a row's distribution is predicted. */
    public enum Type {
        /** The mean. */
        MEAN,
        /** The mean of a row that is no structural zero, so without zero inflation. */
        CONDITIONAL,
        /** The chance that the response is zero, for any cause. */
        ZERO,
        /** The chance of a structural zero. */
        STRUCTURAL
    }

    private final Optional<String> target;
    private final Treatment effects;
    private final boolean link;
    private final Type type;
    private final boolean errors;

    private PredictOptions(Optional<String> target, Treatment effects, boolean link, Type type, boolean errors) {
        this.errors = errors;
        this.type = type;
        this.target = target;
        this.effects = effects;
        this.link = link;
    }

    /** Returns the options for the mean given the predicted effects, of the first response that the table suits. */
    public static PredictOptions defaults() {
        return new PredictOptions(Optional.empty(), Treatment.PREDICTED, false, Type.MEAN, true);
    }

    /** Chooses one of {@link SavedFit#targets()}. */
    public PredictOptions withTarget(String name) {
        return new PredictOptions(Optional.of(name), effects, link, type, errors);
    }

    /** Says how the random effects enter. */
    public PredictOptions withEffects(Treatment treatment) {
        return new PredictOptions(target, treatment, link, type, errors);
    }

    /** Asks for the linear predictor η in place of the mean. */
    public PredictOptions withLinkScale(boolean wanted) {
        return new PredictOptions(target, effects, wanted, type, errors);
    }

    /** Chooses another quantity than the mean. */
    public PredictOptions withType(Type wanted) {
        return new PredictOptions(target, effects, link, wanted, errors);
    }

    /** Returns the quantity. */
    public Type type() {
        return type;
    }

    /** Returns the target, if one was chosen. */
    public Optional<String> target() {
        return target;
    }

    /** Returns how the random effects enter. */
    public Treatment effects() {
        return effects;
    }

    /** Tells whether η is wanted. */
    public boolean linkScale() {
        return link;
    }

    /** Says whether to compute standard errors, which cost most of the time. Without them they are NaN. */
    public PredictOptions withStandardErrors(boolean wanted) {
        return new PredictOptions(target, effects, link, type, wanted);
    }

    boolean standardErrors() {
        return errors;
    }

    Predictand.Kind predictand() {
        if (link && type != Type.MEAN) {
            throw new InvalidInputException("Only the mean has a link scale. Leave out {scale} or {type}.");
        }
        return link ? Predictand.Kind.LINK : Predictand.Kind.valueOf(type.name());
    }
}
