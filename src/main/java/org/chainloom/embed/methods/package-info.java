/** The one package that knows every method, so that the methods can build on {@code embed} without a cycle. */
package org.chainloom.embed.methods;
