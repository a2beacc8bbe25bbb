/**
 * A network that needs no root. Its switches speak OpenFlow 1.3 over TCP, from a process of their own, so ONOS treats
 * them as it does real ones and their tables outlast a controller. All of it runs on one thread, without locks.
 */
package org.chainloom.lab.sim;
