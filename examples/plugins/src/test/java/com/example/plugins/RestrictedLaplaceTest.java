package com.example.plugins;

import org.polymix.api.Engine;
import org.polymix.engine.Polymix;
import org.polymix.testkit.ApproximationContract;

class RestrictedLaplaceTest extends ApproximationContract {
    @Override
    protected Engine engine() {
        return Polymix.engine();
    }

    @Override
    protected String method() {
        return "laplace-reml";
    }
}
