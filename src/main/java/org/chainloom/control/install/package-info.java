/**
 * Gets rules onto switches. A {@link org.chainloom.control.install.Rollout} takes one chain from the rules that it has
 * to those that it should have, in an order that neither loses packets nor lets them skip a function; the {@link
 * org.chainloom.control.install.RuleTable} batches all chains' changes by switch and keeps ONOS's view equal to them.
 */
package org.chainloom.control.install;
