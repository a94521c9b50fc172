package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class CompareCommandTest {
    @Test
    void eachMethodGivesWhatFitDoesAndOneThatDeclinesIsShown() throws IOException {
        String[] model = Run.scores(
                "points ~ site + (1 | offense) + (1 | defense)",
                "--json",
                "--methods",
                "pql --ml,agq,laplace",
                "--points",
                "3");
        model[0] = "compare";
        Run run = Run.of(model);
        assertThat(run.code()).isEqualTo(3);
        assertThat(run.json().at("/fits/0/criterion").asText()).isEqualTo("ML");
        assertThat(run.json().at("/fits/1/error").asText()).contains("agq cannot fit");
        assertThat(run.json().at("/fits/2/fixed"))
                .isEqualTo(Run.of(Run.scores(model[2], "--json")).json().get("fixed"));
    }
}
