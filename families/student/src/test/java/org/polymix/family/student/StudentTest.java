package org.polymix.family.student;

import org.polymix.api.spi.Family;
import org.polymix.testkit.FamilyContract;

class StudentTest extends FamilyContract {
    @Override
    protected Family family() {
        return new Student();
    }
}
