import org.jspecify.annotations.NullMarked;

/** The fast dense kernels. */
@NullMarked
module org.polymix.dense.vector {
    requires static org.jspecify;
    requires org.polymix.dense;
}
