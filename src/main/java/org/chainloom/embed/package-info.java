/**
 * Problem in, plan out. Each method has a sub-package and one {@link org.chainloom.embed.Embedder}; only these packages
 * use OR-Tools.
 */
package org.chainloom.embed;
