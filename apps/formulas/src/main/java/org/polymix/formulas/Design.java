package org.polymix.formulas;

import java.util.List;
import org.polymix.api.model.Model;

/** The model that formulas make of their tables. Immutable. */
public final class Design {
    private Design() {}

    /** Builds the joint model of one or more responses. */
    public static Design of(ResponseSpec... responses) {
        return of(List.of(responses));
    }

    /** Builds the joint model of one or more responses. */
    public static Design of(List<ResponseSpec> responses) {
        return new Design();
    }

    /** Returns the model, ready to fit. */
    public Model model() {
        throw new UnsupportedOperationException("Formulas are not evaluated yet");
    }

    /** Returns the responses as they were stated, in the model's order. */
    public List<ResponseSpec> responses() {
        throw new UnsupportedOperationException("Formulas are not evaluated yet");
    }

    /** Returns the rows of its table, counted from 0, that a response uses. */
    public int[] rows(int response) {
        throw new UnsupportedOperationException("Formulas are not evaluated yet");
    }
}
