package com.example.plugins;

import org.polymix.api.spi.Family;
import org.polymix.testkit.FamilyContract;

class StudentTTest extends FamilyContract {
    @Override
    protected Family family() {
        return new StudentT();
    }
}
