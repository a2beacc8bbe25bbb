/**
 * Topology files: GraphML and GML, which JGraphT parses, SNDlib's two formats, node-link JSON and ONOS's list of links.
 * Only the planner reads them, so this package and that library stay out of the ONOS bundle.
 */
package org.chainloom.format.topology;
