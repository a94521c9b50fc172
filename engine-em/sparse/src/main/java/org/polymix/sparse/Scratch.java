package org.polymix.sparse;

/** One worker's buffers. They grow to the largest request and keep no contents between requests. */
final class Scratch {
    /** The array that holds the positions of the link that was located last. */
    int[] positions;

    private final Links links;
    private double[] block = {};
    private double[] panel = {};

    Scratch(Links links) {
        this.links = links;
        positions = links.table;
    }

    /** Makes a link's positions available in {@link #positions}, and returns where they start. */
    int locate(int link) {
        if (links.tableStart.length > 0) {
            return links.tableStart[link];
        }
        if (positions.length < links.length(link)) {
            positions = new int[2 * links.length(link)];
        }
        links.locate(link, positions, 0);
        return 0;
    }

    double[] block(int length) {
        if (block.length < length) {
            block = new double[Math.max(length, block.length + block.length / 2)];
        }
        return block;
    }

    double[] panel(int length) {
        if (panel.length < length) {
            panel = new double[Math.max(length, panel.length + panel.length / 2)];
        }
        return panel;
    }
}
