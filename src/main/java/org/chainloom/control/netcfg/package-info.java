/** Lets ONOS's own route for the list of functions take them. */
package org.chainloom.control.netcfg;
