import org.jspecify.annotations.NullMarked;

/** The family {@code student}. */
@NullMarked
module org.polymix.family.student {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.Family with
            org.polymix.family.student.Student;
}
