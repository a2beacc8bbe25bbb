/**
 * Gets rules, groups and meters onto switches. The {@link org.chainloom.control.install.Installer} compiles what the
 * stored records say. A rollout takes one chain from what it has to what it should have, in an order that neither
 * loses packets nor lets them skip a function; a switch's table batches all chains' changes, sends each entry after
 * those that it needs, and keeps ONOS's view equal to them.
 */
package org.chainloom.control.install;
