/** Marginal means and their comparisons. */
package org.polymix.inference.means;
