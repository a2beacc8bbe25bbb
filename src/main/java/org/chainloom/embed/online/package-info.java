/**
 * Places one request beside others that stay, so that it leaves room for those still to come. The controller and the
 * planner's simulation share it.
 */
package org.chainloom.embed.online;
