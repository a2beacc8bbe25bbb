/** The default engine. */
package org.chainloom.embed.auto;
