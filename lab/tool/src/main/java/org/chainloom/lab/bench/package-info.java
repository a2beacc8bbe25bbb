/** Benchmarks of the app in the lab that is up. */
package org.chainloom.lab.bench;
