/** What a saved fit holds, and its file. */
package org.polymix.inference.saving;
