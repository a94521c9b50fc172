/** Whether the likelihoods of two fits compare, and whether one is nested in the other. */
package org.polymix.inference.comparison;
