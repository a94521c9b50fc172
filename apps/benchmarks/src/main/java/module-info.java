import org.jspecify.annotations.NullMarked;

/** JMH benchmarks. They run on the class path, where JMH forks them. */
@NullMarked
@SuppressWarnings("requires-automatic") // JMH has no descriptor.
module org.polymix.benchmarks {
    requires static org.jspecify;
    requires jmh.core;
    requires org.polymix.engine;
    requires org.polymix.formulas;
    requires org.polymix.sparse;
}
