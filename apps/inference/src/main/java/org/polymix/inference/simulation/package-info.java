/** Draws of effects and responses, and the threads that run replicates. */
package org.polymix.inference.simulation;
