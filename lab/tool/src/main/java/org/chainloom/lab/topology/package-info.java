/** What a lab's network is made of, whether it is simulated or real. */
package org.chainloom.lab.topology;
