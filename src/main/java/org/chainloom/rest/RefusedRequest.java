package org.chainloom.rest;

import javax.ws.rs.core.Response;

/** A request that is turned down with a given status. */
final class RefusedRequest extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Response.Status status;
    private final String remedy;

    RefusedRequest(Response.Status status, String problem, String remedy) {
        super(problem + "; " + remedy);
        this.status = status;
        this.remedy = remedy;
    }

    Response.Status status() {
        return status;
    }

    String remedy() {
        return remedy;
    }
}
