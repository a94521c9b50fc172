import org.jspecify.annotations.NullMarked;

/** The fast dense kernels. The Vector API is optional at start-up, and is loaded when enough work comes. */
@NullMarked
module org.polymix.dense.vector {
    requires static jdk.incubator.vector;
    requires static org.jspecify;
    requires org.polymix.dense;

    provides org.polymix.dense.Kernel with
            org.polymix.dense.vector.PackedKernel;
}
