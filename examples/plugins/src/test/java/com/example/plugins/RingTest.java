package com.example.plugins;

import org.polymix.api.spi.Relation;
import org.polymix.testkit.RelationContract;

class RingTest extends RelationContract {
    @Override
    protected Relation relation() {
        return new Ring();
    }
}
