package org.polymix.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.polymix.files.Digits;
import org.polymix.files.Json;
import org.polymix.files.TextGrid;
import org.polymix.inference.Anova;
import org.polymix.inference.SavedFit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code polymix anova}. */
@Command(
        customSynopsis = "polymix anova SAVED SAVED... [OPTIONS]",
        description = "Compare saved fits by likelihood-ratio tests, AIC and BIC.")
final class AnovaCommand extends Action {
    @Parameters(arity = "2..*", paramLabel = "SAVED", description = "Files from --save.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    @Override
    int run(Session session) throws IOException {
        Map<String, SavedFit> fits = new LinkedHashMap<>();
        files.forEach(file -> fits.put(file.toString(), session.host().saved(file)));
        Anova anova = Anova.of(fits);
        if (json) {
            new Json()
                    .put("format", 1)
                    .put("fits", anova.rows().stream().map(AnovaCommand::json).toList())
                    .put("notes", anova.notes())
                    .writeTo(session.out());
            return Exit.DONE;
        }
        TextGrid<Anova.Row> grid = new TextGrid<>(anova.rows())
                .left("", Anova.Row::name)
                .fixed("npar", Anova.Row::parameters, 0)
                .fixed("AIC", Anova.Row::aic, 1)
                .fixed("BIC", Anova.Row::bic, 1)
                .fixed("logLik", Anova.Row::logLik, 3)
                .fixed("Chisq", Anova.Row::chiSquared, 3)
                .fixed("Df", Anova.Row::degrees, 0)
                .right("Pr(>Chisq)", row -> Digits.probability(row.probability()));
        session.out().write(grid.toString());
        for (String note : anova.notes()) {
            session.out().write("Note: " + note + "\n");
        }
        return Exit.DONE;
    }

    private static Json json(Anova.Row row) {
        return new Json()
                .put("name", row.name())
                .put("parameters", row.parameters())
                .put("logLik", row.logLik())
                .put("aic", row.aic())
                .put("bic", row.bic())
                .put("chiSquared", row.chiSquared())
                .put("df", row.degrees())
                .put("p", row.probability());
    }
}
