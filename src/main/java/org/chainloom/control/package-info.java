/**
 * The application in ONOS. {@link org.chainloom.control.ChainManager} wires it: every node serves the API from its
 * replica of the {@code store}, and the elected one runs the controller of {@code lead}, which chooses each step with
 * {@code decide}, plans with {@code plan} and writes rules with {@code install}.
 */
package org.chainloom.control;
