package org.polymix.inference.fitted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;

/** The columns of a design of fixed effects, and their coefficients among the estimates of a fit. */
public final class FixedColumns {

    public static final String INTERCEPT = "(Intercept)";

    private FixedColumns() {}

    /** Returns the names of the columns, with an intercept's at the end if thresholds stand in for it. */
    public static List<String> withIntercept(Response design) {
        List<String> columns = new ArrayList<>(design.fixedNames());
        if (!columns.contains(INTERCEPT)) {
            columns.add(INTERCEPT);
        }
        return columns;
    }

    /** Returns the index among the estimates of each column's coefficient, or −1 if it has none. */
    public static int[] places(List<String> columns, ResponseFit response, List<Estimate> estimates) {
        int[] places = new int[columns.size()];
        Arrays.fill(places, -1);
        for (Estimate e : response.fixed()) {
            places[columns.indexOf(e.term())] = estimates.indexOf(e);
        }
        return places;
    }

    /** Returns a row of a design. Any columns beyond the design's own are intercepts. */
    public static double[] denseRow(SparseMatrix x, int row, int width) {
        double[] values = new double[width];
        Arrays.fill(values, x.columns(), width, 1);
        for (int k = x.start(row); k < x.start(row + 1); k++) {
            values[x.column(k)] = x.value(k);
        }
        return values;
    }
}
