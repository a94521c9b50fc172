package org.polymix.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.polymix.files.Digits;
import org.polymix.files.Json;
import org.polymix.files.ResultTable;
import org.polymix.files.options.Option;
import org.polymix.inference.Anova;
import org.polymix.inference.SavedFit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code polymix anova}. */
@Command(
        customSynopsis = "polymix anova SAVED SAVED... [OPTIONS]",
        description = "Compare saved fits by likelihood-ratio tests, AIC and BIC.")
final class AnovaCommand extends Action {
    @Parameters(arity = "2..*", paramLabel = "SAVED", description = "Files from --save.")
    List<Path> files = new ArrayList<>();

    @Override
    List<Option> options() {
        return List.of(JSON);
    }

    @Override
    int run(Session session) throws IOException {
        Map<String, SavedFit> fits = new LinkedHashMap<>();
        files.forEach(file -> fits.put(file.toString(), session.host().saved(file)));
        Anova anova = Anova.of(fits);
        ResultTable<Anova.Row> table = new ResultTable<>(anova.rows())
                .left("", Anova.Row::name)
                .as("name")
                .whole("npar", Anova.Row::parameters)
                .as("parameters")
                .data("logLik", Anova.Row::logLik)
                .fixed("AIC", Anova.Row::aic, 1)
                .as("aic")
                .fixed("BIC", Anova.Row::bic, 1)
                .as("bic")
                .fixed("logLik", Anova.Row::logLik, 3)
                .fixed("Chisq", Anova.Row::chiSquared, 3)
                .as("chiSquared")
                .fixed("Df", Anova.Row::degrees, 0)
                .as("df")
                .numbers("Pr(>Chisq)", Anova.Row::probability, Digits::probability)
                .as("p");
        List<String> notes = anova.notes().stream().map(session::spell).toList();
        if (values.flag(JSON)) {
            new Json()
                    .put("format", 1)
                    .put("fits", table.records())
                    .put("notes", notes)
                    .writeTo(session.out());
        } else {
            session.out()
                    .write(table
                            + notes.stream().map(note -> "Note: " + note + "\n").collect(Collectors.joining()));
        }
        return Exit.DONE;
    }
}
