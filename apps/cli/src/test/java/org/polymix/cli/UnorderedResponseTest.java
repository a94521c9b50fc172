package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnorderedResponseTest {
    @ParameterizedTest
    @CsvSource({"false, --ml, true", "true, --ml, false", ", --ml, false", "false, '--levels=y=low,mid,high', false"})
    void aFactorThatIsSaidToHaveNoOrderIsWarnedOf(Boolean ordered, String flag, boolean warned) throws IOException {
        BridgeClient.Message message =
                new BridgeClient.Message("fit", "d", "y ~ 1", "--family", "ordinal", "--json", flag);
        ObjectNode column = message.labels("d", "y", List.of("high", "low", "mid"), 1, 2, 3, 1, 2, 3, 3, 2, 2)
                .put("factor", true);
        if (ordered != null) {
            column.put("ordered", ordered);
        }
        try (BridgeClient bridge = new BridgeClient()) {
            String warnings = bridge.ask(message).json().get("warnings").toString();
            assertThat(warnings.contains("order high < low < mid")).as(warnings).isEqualTo(warned);
        }
    }
}
