/**
 * Copies of functions, chains and drains outside ONOS's store: the safety copy that each node keeps on its disk and
 * restores by itself, and the backups that operators take.
 */
package org.chainloom.control.backup;
