package org.polymix.cli;

import java.util.List;
import org.polymix.cli.output.FormulaResult;
import org.polymix.files.options.Option;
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
    List<Option> modelOptions() {
        return ModelArguments.OPTIONS;
    }

    @Override
    PreparedFit read(Session session) {
        ModelArguments.StatedModel stated = model.read(values, session);
        return new PreparedFit(stated.fit(), (requests, options) -> {
            Design design = Design.of(stated.responses(), session.engine());
            requests.check(design);
            return new FormulaResult(design, session.engine().get().fit(design.model(), options));
        });
    }
}
