/** Residuals, and the tests of dispersion and of excess zeros. */
package org.polymix.inference.checks;
