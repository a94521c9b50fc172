package org.polymix.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.function.Supplier;
import org.polymix.api.Engine;

/**
 * All that a command has of the world, so that tests can run one without a process.
 *
 * @param out takes the results
 * @param err takes progress, warnings and errors
 * @param terminal whether {@code err} is a terminal
 * @param engine may block, so ask for it as late as possible
 */
record Session(Writer out, PrintWriter err, boolean terminal, Supplier<Engine> engine) {}
