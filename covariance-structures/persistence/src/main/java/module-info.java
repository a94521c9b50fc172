import org.jspecify.annotations.NullMarked;

/** The persistence structures of value-added models. */
@NullMarked
module org.polymix.structure.persistence {
    requires static org.jspecify;
    requires org.polymix.api;

    provides org.polymix.api.spi.CovarianceStructure with
            org.polymix.structure.persistence.PersistenceStructure.Variable,
            org.polymix.structure.persistence.PersistenceStructure.Complete,
            org.polymix.structure.persistence.PersistenceStructure.Zero,
            org.polymix.structure.persistence.PersistenceStructure.Reduced,
            org.polymix.structure.persistence.PersistenceStructure.JointVariable,
            org.polymix.structure.persistence.PersistenceStructure.JointComplete,
            org.polymix.structure.persistence.PersistenceStructure.JointZero,
            org.polymix.structure.persistence.PersistenceStructure.JointReduced;
}
