/** The fixed and random terms of a formula, and what they ask of plug-ins. */
package org.polymix.formulas.terms;
