/** What a fit says of some rows: their linear predictor, their distribution, and what is estimable. */
package org.polymix.inference.fitted;
