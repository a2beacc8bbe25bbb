/** What a lab takes of the machine it runs on: folders, ports and processes. */
package org.chainloom.lab.host;
