/**
 * Makes chains intents of ONOS's own REST API and shell.
 *
 * <p>ONOS's intent store cannot hold them. It replicates a closed list of classes, and a stand-in from that list does
 * not stay true: every few seconds the framework resubmits what has failed, and calls an intent without rules
 * installed. So nothing is stored here. {@link org.chainloom.control.intent.ChainIntentService} answers from the chain
 * service, which is the same on every node, and passes all other intents on to ONOS's service.
 * {@link org.chainloom.control.intent.Overlay} puts it where REST and the shell look services up, and only there.
 */
package org.chainloom.control.intent;
