/** The lab's controller: its processes, and the REST and SSH doors that an operator would use. */
package org.chainloom.lab.onos;
