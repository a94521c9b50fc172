package org.polymix.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Steps that meet at a {@link Phaser} must be on different threads. The timeout only ends a deadlock. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkersTest {
    private final Workers workers = new Workers(3);
    private final Phaser meeting = new Phaser(3);

    @AfterEach
    void close() {
        workers.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 1001})
    void everyStepRunsOnceInEachLoop(int tasks) {
        AtomicIntegerArray counts = new AtomicIntegerArray(tasks);
        for (int loop = 0; loop < 50; loop++) {
            workers.run(tasks, (index, worker) -> counts.incrementAndGet(index));
        }
        assertThat(IntStream.range(0, tasks).filter(index -> counts.get(index) != 50))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aFailureOnAnyThreadReachesTheCallerAndLeavesTheThreadsUsable(int failing) {
        Error error = new OutOfMemoryError("a step's own");
        assertThatThrownBy(() -> workers.run(3, (index, worker) -> {
                    meeting.arriveAndAwaitAdvance();
                    if (worker == failing) {
                        throw error;
                    }
                }))
                .isSameAs(error);
        assertThat(threads()).containsOnlyKeys(0, 1, 2);
    }

    @Test
    void noStepStartsAfterAFailure() {
        RuntimeException failure = new ArithmeticException();
        AtomicInteger steps = new AtomicInteger();
        assertThatThrownBy(() -> workers.run(100, (index, worker) -> {
                    steps.incrementAndGet();
                    meeting.arriveAndAwaitAdvance();
                    throw failure;
                }))
                .isSameAs(failure);
        assertThat(steps).hasValue(3);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void anInterruptedCallerStartsNothingAndKeepsItsFlag(int threads) {
        AtomicInteger steps = new AtomicInteger();
        try (Workers some = new Workers(threads)) {
            Thread.currentThread().interrupt();
            assertThatThrownBy(() -> some.run(5, (index, worker) -> steps.incrementAndGet()))
                    .isInstanceOf(CancellationException.class);
        }
        assertThat(Thread.interrupted()).isTrue();
        assertThat(steps).hasValue(0);
    }

    @Test
    void anInterruptWaitsForTheStepsInProgress() {
        Thread caller = Thread.currentThread();
        AtomicBoolean interrupted = new AtomicBoolean();
        AtomicInteger finished = new AtomicInteger();
        assertThatThrownBy(() -> workers.run(3, (index, worker) -> {
                    meeting.arriveAndAwaitAdvance();
                    if (worker == 0) {
                        caller.interrupt();
                        interrupted.set(true);
                    } else {
                        for (int turn = 0; !interrupted.get() || turn < 100; turn++) {
                            Thread.yield();
                        }
                    }
                    finished.incrementAndGet();
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(finished).hasValue(3);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(threads()).containsOnlyKeys(0, 1, 2);
    }

    @Test
    void aNestedLoopKeepsItsStepsThreadAndNumber() {
        AtomicInteger steps = new AtomicInteger();
        workers.run(3, (index, outer) -> {
            meeting.arriveAndAwaitAdvance();
            Thread thread = Thread.currentThread();
            workers.run(4, (step, inner) -> {
                assertThat(inner).isEqualTo(outer);
                assertThat(Thread.currentThread()).isSameAs(thread);
                steps.incrementAndGet();
            });
            try (Workers others = new Workers(1)) {
                others.run(2, (step, inner) -> assertThat(inner).isZero());
            }
        });
        assertThat(steps).hasValue(12);
    }

    @Test
    void closingEndsTheHelpersAndLaterLoopsRunOnTheCaller() throws InterruptedException {
        Map<Integer, Thread> threads = threads();
        assertThat(threads.remove(0)).isSameAs(Thread.currentThread());
        assertThat(threads.values()).hasSize(2).allMatch(Thread::isDaemon);
        workers.close();
        for (Thread helper : threads.values()) {
            helper.join();
        }
        threads.clear();
        workers.run(5, (index, worker) -> threads.put(index, Thread.currentThread()));
        assertThat(threads.values()).hasSize(5).containsOnly(Thread.currentThread());
    }

    @Test
    void noThreadsAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> new Workers(0)).withMessageContaining("at least 1");
    }

    /** Returns the thread of each worker number. */
    private Map<Integer, Thread> threads() {
        Map<Integer, Thread> threads = new ConcurrentHashMap<>();
        workers.run(3, (index, worker) -> {
            meeting.arriveAndAwaitAdvance();
            threads.put(worker, Thread.currentThread());
        });
        return threads;
    }
}
