/**
 * The REST API under {@code /onos/chainloom}, and the web page that uses it. Resources read a request, call the
 * services of {@link org.chainloom.api} and write the answer; {@link org.chainloom.rest.ErrorMapper} turns every
 * refusal into JSON. {@code apidoc/swagger.json} describes the routes, and a test holds the two together.
 */
package org.chainloom.rest;
