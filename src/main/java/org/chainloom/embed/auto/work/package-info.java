/** The threads that share a piece of the engine's work, and the time that they have for it. */
package org.chainloom.embed.auto.work;
