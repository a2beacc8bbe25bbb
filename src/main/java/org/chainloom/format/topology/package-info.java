/**
 * Topology files: GraphML and GML as the Internet Topology Zoo publishes them, parsed by JGraphT. Only the planner
 * reads them, so this package and that library stay out of the ONOS bundle.
 */
package org.chainloom.format.topology;
