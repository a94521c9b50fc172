/** How the fitted rows become a response, design matrices and groups. */
package org.polymix.formulas.coding;
