package org.polymix.formulas.application;

import java.util.stream.Collectors;
import org.polymix.api.Engine;
import org.polymix.api.fit.Fit;
import org.polymix.files.Node;
import org.polymix.files.html.Page;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.ModelSource;
import org.polymix.tables.internal.Application;
import org.polymix.tables.internal.Coder;

/** Models that were stated in formulas. */
public final class FormulaApplication implements Application {
    @Override
    public String kind() {
        return "fit";
    }

    @Override
    public boolean owns(ModelSource source) {
        return source instanceof Design;
    }

    @Override
    public Coder coder(ModelSource source) {
        return ((Design) source).coder();
    }

    @Override
    public Coder read(Node saved, Fit fit) {
        return Design.coder(saved, fit);
    }

    @Override
    public String title(ModelSource source) {
        return ((Design) source).responses().stream().map(ResponseSpec::formula).collect(Collectors.joining("; "));
    }

    @Override
    public void addFindings(Page page, Engine engine, ModelSource source, Fit fit) {
        ((Design) source).addFields(page, fit);
    }
}
