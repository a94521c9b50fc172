/** Tail areas, critical values, elimination and hashing, which know nothing of fits. */
package org.polymix.inference.numerics;
