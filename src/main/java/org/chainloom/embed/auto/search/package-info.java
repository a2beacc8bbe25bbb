/**
 * From the LP's solution to whole plans within capacities.
 *
 * <p>{@link org.chainloom.embed.auto.search.Rounding} draws mappings by their weights, a
 * {@link org.chainloom.embed.auto.search.LocalSearch} removes the overloads and improves the plan, and a
 * {@link org.chainloom.embed.auto.search.Filler} uses the room that is left.
 */
package org.chainloom.embed.auto.search;
