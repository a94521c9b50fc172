/** Formulas and expressions as text and as trees. */
package org.polymix.formulas.syntax;
