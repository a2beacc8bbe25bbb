/** The exact method: the classic multi-commodity flow integer program, for any request graph, on SCIP. */
package org.chainloom.embed.exact;
