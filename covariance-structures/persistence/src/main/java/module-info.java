import org.jspecify.annotations.NullMarked;

/** The persistence structures of value-added models. */
@NullMarked
module org.polymix.structure.persistence {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.CovarianceStructure with
            org.polymix.structure.persistence.Persistence.Variable,
            org.polymix.structure.persistence.Persistence.Complete,
            org.polymix.structure.persistence.Persistence.Zero,
            org.polymix.structure.persistence.Persistence.Reduced,
            org.polymix.structure.persistence.Persistence.JointVariable,
            org.polymix.structure.persistence.Persistence.JointComplete,
            org.polymix.structure.persistence.Persistence.JointZero,
            org.polymix.structure.persistence.Persistence.JointReduced;
}
