/**
 * What the lab's ONOS has in place of the stock OpenFlow, LLDP, host, proxy ARP and forwarding apps, which Maven
 * Central does not serve. It knows switches only through ONOS's {@code OpenFlowController}, so simulated and real ones
 * are treated alike, and it keeps the stock providers' timing: an app must not come to rely on a quicker answer.
 */
package org.chainloom.lab.provider;
