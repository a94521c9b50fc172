package org.polymix.sparse;

/** The size of a factor and the work to compute it, counted from the tree alone. */
final class Cost {
    int supernodes;
    int widest;
    int tallest;
    long entries;
    long stored;
    long rowIndices;
    double flops;

    /** The part of the work that is in supernodes wide enough for the dense kernels. */
    double denseFlops;

    Cost(EliminationTree tree) {
        for (int run = 0; run < tree.runs(); run++) {
            addRun(tree.firstColumn(run + 1) - tree.firstColumn(run), tree.rowsBelow(run));
        }
    }

    private void addRun(int columns, int below) {
        int step = Supernodes.panelWidth(columns + below);
        for (int from = 0; from < columns; from += step) {
            int width = Math.min(step, columns - from);
            int height = columns - from + below;
            double work = flops(width, height - width);
            supernodes++;
            widest = Math.max(widest, width);
            tallest = Math.max(tallest, height);
            entries += (long) width * height - width * (width - 1L) / 2;
            stored += (long) width * height;
            rowIndices += height - width;
            flops += work;
            denseFlops += width >= 8 ? work : 0;
        }
    }

    /** Returns the sum of the squared lengths of a supernode's columns. */
    static double flops(double width, double below) {
        return width * below * (below + width + 1) + width * (width + 1) * (2 * width + 1) / 6;
    }
}
