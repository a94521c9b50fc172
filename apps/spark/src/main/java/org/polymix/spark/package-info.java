/** The command line for {@code spark-submit}. */
@org.jspecify.annotations.NullMarked
package org.polymix.spark;
