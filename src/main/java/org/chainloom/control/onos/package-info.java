/** What ties the reconciler to ONOS: leadership, events, threads, reservations, meters and metrics. */
package org.chainloom.control.onos;
