/** Linear hypotheses on the fixed effects, their Wald statistics and their degrees of freedom. */
package org.polymix.inference.hypotheses;
