/**
 * OR-Tools made safe to use: {@link org.chainloom.embed.solver.Natives} loads its libraries, in an OSGi container or a
 * plain JVM, and a {@link org.chainloom.embed.solver.NativeSolver} frees its native memory when it is closed.
 */
package org.chainloom.embed.solver;
