/** The baseline that the other methods are measured against, and the fallback when OR-Tools cannot be loaded. */
package org.chainloom.embed.greedy;
