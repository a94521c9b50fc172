package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.polymix.api.Engine;
import org.polymix.api.FitCancelledException;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.Iteration;
import org.polymix.api.model.Model;
import org.polymix.engine.guice.PolymixModule;

@Isolated("It counts the threads")
class EmbeddingTest {
    private final Model model = Samples.league(25, 400, 0);

    @Test
    void concurrentFitsEqualSerialOnes() throws InterruptedException, ExecutionException {
        List<String> methods = List.of("laplace", "fe", "ep", "pql", "laplace", "fe", "ep", "pql");
        ExecutorService pool = Executors.newFixedThreadPool(4);
        List<Future<Fit>> running = methods.stream()
                .map(method -> pool.submit(() -> Fits.converged(model, method)))
                .toList();
        pool.shutdown();
        for (int k = 0; k < methods.size(); k++) {
            Fits.assertSame(running.get(k).get(), Fits.converged(model, methods.get(k)), 0);
        }
    }

    @Test
    void anInterruptCancelsTheFitAndStaysSet() {
        assertThatThrownBy(() -> Fits.ENGINE.fit(
                        model,
                        Fits.by("fe")
                                .withListener(step -> Thread.currentThread().interrupt())))
                .isInstanceOf(FitCancelledException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void theListenerHearsEveryStepAndOneThreadStartsNoOther() {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        List<Iteration> heard = new ArrayList<>();
        Fit fit = Fits.converged(
                Samples.league(60, 3000, 1), Fits.by("fe").withThreads(1).withListener(step -> {
                    heard.add(step);
                    assertThat(Thread.getAllStackTraces().keySet())
                            .filteredOn(thread -> thread.getName().startsWith("polymix-worker"))
                            .isSubsetOf(before);
                }));
        assertThat(heard).isNotEmpty().isEqualTo(fit.trace());
    }

    @Test
    void theGuiceModuleBindsOneEngine() {
        Injector injector = Guice.createInjector(new PolymixModule());
        assertThat(injector.getInstance(Engine.class)).isSameAs(injector.getInstance(Engine.class));
        Fits.assertSame(injector.getInstance(Engine.class).fit(model), Fits.ENGINE.fit(model), 0);
    }
}
