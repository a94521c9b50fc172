import org.jspecify.annotations.NullMarked;

/** The relation car. */
@NullMarked
module org.polymix.relation.car {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.Relation with
            org.polymix.relation.car.Car;
}
