package org.polymix.cli.output;

import java.util.List;
import java.util.function.UnaryOperator;
import org.polymix.files.ResultTable;
import org.polymix.report.Report;

/**
 * What was computed after a fit.
 *
 * @param explained whether the variance explained is shown
 * @param tables the intervals, tests, means and checks
 * @param report adds them to a report
 */
public record Inferences(
        double level,
        boolean explained,
        List<ResultTable<?>> tables,
        UnaryOperator<Report> report,
        List<String> warnings,
        List<String> notes) {}
