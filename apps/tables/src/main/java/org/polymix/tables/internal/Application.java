package org.polymix.tables.internal;

import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Fit;
import org.polymix.files.Node;
import org.polymix.files.html.Page;
import org.polymix.tables.ModelSource;

/**
 * One way to state models from tables, such as formulas or a league. Each is a service, so that saved fits, predictions
 * and reports serve all of them and name none. A method that takes a source is given only one that this {@link #owns}.
 */
public interface Application {
    /** Returns the name under which its fits are saved, which is that of its command. */
    String kind();

    /** Tells whether it stated a model. */
    boolean owns(ModelSource source);

    /** Returns how a model's tables were coded. */
    Coder coder(ModelSource source);

    /** Reads what {@link Coder#describe()} wrote. */
    Coder read(Node saved, Fit fit);

    /** Returns the title of a report. */
    String title(ModelSource source);

    /** Adds its own plots and tables to a report, ahead of the estimates. */
    default void addFindings(Page page, Engine engine, ModelSource source, Fit fit) {}

    /** Returns the application that stated a model. */
    static Application of(ModelSource source) {
        return all().filter(application -> application.owns(source))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("No application provides for "
                        + source.getClass().getName()
                        + ". If Polymix's jars were merged into one, merge their META-INF/services files too."));
    }

    /** Returns the application of a saved fit. */
    static Application named(String kind) {
        return all().filter(application -> application.kind().equals(kind))
                .findFirst()
                .orElseThrow(() -> InvalidInputException.unknown(
                        "kind of saved fit",
                        kind,
                        all().map(Application::kind).sorted().toList()));
    }

    private static Stream<Application> all() {
        return ServiceLoader.load(Application.class, Application.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get);
    }
}
