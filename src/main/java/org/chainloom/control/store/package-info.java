/**
 * What survives a controller: submissions, which any node writes, and records, which only the leader does. Both are
 * versioned JSON in ONOS's replicated maps, and every node reads them from a replica of its own.
 */
package org.chainloom.control.store;
