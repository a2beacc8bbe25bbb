/**
 * The cheapest mapping of one request when every resource has a price. Pure Java: nothing here needs a solver.
 *
 * <p>An {@link org.chainloom.embed.pricing.IndexedProblem} holds a problem's requests as
 * {@link org.chainloom.embed.pricing.IndexedRequest}s, and {@link org.chainloom.embed.pricing.PriceTables} hold what
 * follows from one set of prices. The {@link org.chainloom.embed.pricing.Pricer} answers the LP's question, with a
 * proof: what is the least that a request can pay in the empty network? The {@link org.chainloom.embed.pricing.Router}
 * answers the search's question, steered by the same tables: what is a cheap mapping in the capacity that is left?
 */
package org.chainloom.embed.pricing;
