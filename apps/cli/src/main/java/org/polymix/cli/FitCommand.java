package org.polymix.cli;

import org.polymix.cli.output.FormulaResult;
import org.polymix.formulas.Design;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code polymix fit}. */
@Command(
        customSynopsis = {"polymix fit DATA FORMULA [OPTIONS]", "       polymix fit MODEL.toml [OPTIONS]"},
        description = "Fit a mixed model, from a table and a formula or from a model file.")
final class FitCommand extends FittingCommand {
    @Mixin
    final ModelArguments model = new ModelArguments();

    @Override
    PreparedFit read(CommandHost host) {
        ModelArguments.StatedModel stated = model.read(reading, host);
        fitting.inherit(stated.requests());
        inference.inherit(stated.requests());
        return new PreparedFit(stated.inputs(), stated.options(), (engine, options) -> {
            Design design = Design.of(stated.responses(), engine);
            inference.check(design);
            return new FormulaResult(design, engine.get().fit(design.model(), options));
        });
    }
}
