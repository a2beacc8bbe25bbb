/** The command behind {@code bin/lab}: it starts, changes and stops a lab. */
package org.chainloom.lab;
