/**
 * The {@code chain-*} commands of ONOS's shell. Each reads its arguments, calls the services of
 * {@link org.chainloom.api}, and prints either text or the JSON that REST gives.
 */
package org.chainloom.cli;
