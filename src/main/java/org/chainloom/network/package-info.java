/**
 * The live network as an immutable {@link org.chainloom.network.Network}, and its translation to and from the model.
 *
 * <p>In the substrate, every function instance and every end of a chain is a node of its own that carries no transit
 * traffic, tied to its switch by access links. A mapping comes back as an {@link org.chainloom.network.LiveMapping},
 * which names ports instead of indices and so outlives the snapshot that it was planned on.
 */
package org.chainloom.network;
