package org.chainloom.rest;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Strings;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.Response;
import javax.ws.rs.core.UriInfo;
import org.chainloom.codec.ChainJson;
import org.chainloom.codec.Patience;
import org.chainloom.codec.Trees;
import org.chainloom.text.Field;
import org.chainloom.text.Fields;
import org.chainloom.text.Json;

/** Reads the query and the body of a request, by the same rules as any other input. */
final class RequestParts {
    static final String DRY_RUN = "dryRun";
    static final String WAIT = "wait";

    private RequestParts() {}

    /** An unknown parameter is refused: a slip in {@code dryRun} must not make a real change. */
    static Fields query(UriInfo uri, String... known) {
        return query(uri).fields(known);
    }

    /** The parameters as an object, in which one that is repeated is a list. A bare {@code dryRun} is true. */
    static Field query(UriInfo uri) {
        ObjectNode query = Trees.object();
        uri.getQueryParameters().forEach((key, values) -> {
            if (values.size() == 1) {
                String value = Strings.nullToEmpty(values.get(0));
                query.put(key, value.isEmpty() && key.equalsIgnoreCase(DRY_RUN) ? "true" : value);
            } else {
                values.forEach(query.putArray(key)::add);
            }
        });
        return Json.of(query);
    }

    static Duration patience(Fields query) {
        return Patience.read(query.optional(WAIT));
    }

    static byte[] body(HttpHeaders headers, InputStream stream) throws IOException {
        return body(headers, stream, ChainJson.MAX_BYTES, "send the chains in several batches");
    }

    /** A body that is too large is refused unread if it states its length, and else as soon as it passes the limit. */
    static byte[] body(HttpHeaders headers, InputStream stream, int limit, String remedy) throws IOException {
        String stated = headers.getHeaderString(HttpHeaders.CONTENT_LENGTH);
        if (stated == null || Long.parseLong(stated) <= limit) {
            byte[] bytes = stream.readNBytes(limit + 1);
            if (bytes.length <= limit) {
                return bytes;
            }
        }
        throw new RefusedRequest(
                Response.Status.REQUEST_ENTITY_TOO_LARGE,
                "the body is larger than the limit of " + (limit >> 20) + " MiB",
                remedy);
    }
}
