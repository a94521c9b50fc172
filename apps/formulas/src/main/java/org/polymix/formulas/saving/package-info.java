/** The coding as a saved fit keeps it, and what new rows add to it. */
package org.polymix.formulas.saving;
