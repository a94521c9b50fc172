/** The options of a model, each stated once for the command line, model files, studies, R and Python. */
package org.polymix.formulas.options;
