/** What ties the controller to ONOS: leadership, events, threads, reservations, meters and metrics. */
package org.chainloom.control.onos;
