/**
 * The method of Rost and Schmid, "Service Chain and Virtual Network Embeddings: Approximations using Randomized
 * Rounding" (2016): a linear program whose solutions decompose into valid mappings, and randomized rounding of those.
 * Its plans may exceed capacities, within factors that they state.
 *
 * <p>Start at {@link org.chainloom.embed.paper.PaperEmbedder}. Comments cite the paper's definitions, lemmas, programs
 * and algorithms by their numbers, and {@code docs/paper.md} lists the class for each.
 */
package org.chainloom.embed.paper;
