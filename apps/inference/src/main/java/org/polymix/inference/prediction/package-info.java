/** Predictions for new rows, at new times and at new levels. */
package org.polymix.inference.prediction;
