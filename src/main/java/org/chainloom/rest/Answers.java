package org.chainloom.rest;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.MediaType;
import javax.ws.rs.core.Response;

/** Makes JSON responses that no browser takes for a page, and no cache keeps. */
final class Answers {
    private Answers() {}

    static Response ok(JsonNode body) {
        return of(Response.Status.OK, body);
    }

    static Response of(Response.Status status, JsonNode body) {
        return with(Response.status(status), body);
    }

    static Response with(Response.ResponseBuilder response, JsonNode body) {
        return with(response, body + "\n");
    }

    static Response with(Response.ResponseBuilder response, String json) {
        return response.entity(json.getBytes(StandardCharsets.UTF_8))
                .type(MediaType.APPLICATION_JSON_TYPE)
                .header("X-Content-Type-Options", "nosniff")
                .header(HttpHeaders.CACHE_CONTROL, "no-store")
                .build();
    }
}
