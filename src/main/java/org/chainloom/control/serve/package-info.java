/** The API's two services. They work from this node's replica of the store, so every node gives the same answers. */
package org.chainloom.control.serve;
