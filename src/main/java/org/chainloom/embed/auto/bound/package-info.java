/**
 * The paper's decomposable LP, solved over mappings instead of flows.
 *
 * <p>The {@link org.chainloom.embed.auto.bound.LagrangianRelaxation} turns any prices into a proved bound.
 * {@link org.chainloom.embed.auto.bound.DecomposableLp} looks for the best prices, first by the method of multipliers
 * and then by the simplex method.
 */
package org.chainloom.embed.auto.bound;
