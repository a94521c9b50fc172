package org.polymix.cli;

import org.polymix.inference.Replicates;

/** A command whose work can be set up again, from the same arguments and files, on another machine. */
interface Distributed {
    Replicates work(Session session);
}
