/** The values of expressions on a table, with the functions of the formula language. */
package org.polymix.formulas.evaluation;
