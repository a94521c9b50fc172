package org.polymix.valueadded.application;

import java.util.ArrayList;
import java.util.List;
import org.polymix.api.Engine;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.files.Node;
import org.polymix.files.ResultTable;
import org.polymix.files.html.Chart;
import org.polymix.files.html.IntervalPlots;
import org.polymix.files.html.IntervalPlots.Mark;
import org.polymix.files.html.Page;
import org.polymix.tables.ModelSource;
import org.polymix.tables.internal.Application;
import org.polymix.tables.internal.Coder;
import org.polymix.valueadded.ValueAdded;
import org.polymix.valueadded.ValueAddedModel;
import org.polymix.valueadded.VarianceShares;

/** Value-added models, whose report shows the persistence and the teachers' intervals. */
public final class CohortApplication implements Application {
    @Override
    public String kind() {
        return "vam";
    }

    @Override
    public boolean owns(ModelSource source) {
        return source instanceof ValueAddedModel;
    }

    @Override
    public Coder coder(ModelSource source) {
        return ((ValueAddedModel) source).coder();
    }

    @Override
    public Coder read(Node saved, Fit fit) {
        return ValueAddedModel.coder(saved, fit);
    }

    @Override
    public String title(ModelSource source) {
        return "Teachers' effects on " + ((ValueAddedModel) source).students() + " students";
    }

    @Override
    public void addFindings(Page page, Engine engine, ModelSource source, Fit fit) {
        ValueAdded found = ((ValueAddedModel) source).effects(fit);
        List<Chart> charts = new ArrayList<>();
        List<Mark> slopes = new ArrayList<>();
        found.persistence()
                .forEach(e -> slopes.add(0, new Mark(e.owner() + " on " + e.name(), e.value(), e.standardError())));
        if (!slopes.isEmpty()) {
            charts.add(IntervalPlots.named(
                            "Persistence",
                            "One year's teachers on a later year, with 95% intervals.",
                            "Slope on the current effect",
                            slopes)
                    .vertical(1));
        }
        for (String year : found.taughtYears()) {
            charts.add(IntervalPlots.caterpillar(
                    "Teachers of year " + year,
                    found.currentEffects(year).stream()
                            .map(e -> new Mark(e.teacher(), e.value(), e.standardError()))
                            .toList()));
        }
        page.section("Teachers").charts(charts).table(persistence(found)).table(shares(found));
    }

    /** Lists the slopes of teachers' later effects on their current ones. */
    public static ResultTable<Estimate> persistence(ValueAdded found) {
        return new ResultTable<>(found.persistence())
                .keyed("persistence")
                .titled("Persistence (the slope of a later effect on the current one)")
                .left("Taught in", Estimate::owner)
                .as("year")
                .left("On year", Estimate::name)
                .as("onYear")
                .numbers("Estimate", Estimate::value)
                .as("estimate")
                .numbers("Std. Error", Estimate::standardError)
                .as("se");
    }

    /** Lists the shares of each year's variance. */
    public static ResultTable<VarianceShares> shares(ValueAdded found) {
        return new ResultTable<>(found.varianceShares())
                .keyed("varianceShares")
                .titled("Shares of each year's variance")
                .left("Year", VarianceShares::year)
                .as("year")
                .numbers("Variance", VarianceShares::total)
                .as("total")
                .fixed("Current teachers", VarianceShares::current, 3)
                .as("current")
                .fixed("Earlier teachers", VarianceShares::earlier, 3)
                .as("earlier")
                .fixed("Student and residual", VarianceShares::rest, 3)
                .as("rest");
    }
}
