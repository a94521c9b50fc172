package org.polymix.cli;

/** The values of {@code --scale}. */
enum Scale {
    RESPONSE,
    LINK;

    static Scale of(String value) {
        return Choices.parse("--scale", value, Scale.class);
    }
}
