package org.chainloom.rest;

import com.google.common.io.ByteStreams;
import java.io.IOException;
import javax.ws.rs.container.ContainerRequestContext;
import javax.ws.rs.container.ContainerResponseContext;
import javax.ws.rs.container.ContainerResponseFilter;
import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.Response;

/**
 * Discards the rest of a refused request. Otherwise the server closes the connection on a client that is still sending,
 * and the client reports a broken pipe in place of the refusal.
 */
public final class UnreadBodies implements ContainerResponseFilter {
    private static final long MOST_BYTES = 256 << 20;

    @Override
    public void filter(ContainerRequestContext request, ContainerResponseContext response) {
        if (response.getStatusInfo().getFamily() != Response.Status.Family.SUCCESSFUL && !discard(request)) {
            response.getHeaders().putSingle("Connection", "close");
        }
    }

    /** Says whether the body has ended. */
    private static boolean discard(ContainerRequestContext request) {
        String stated = request.getHeaderString(HttpHeaders.CONTENT_LENGTH);
        try {
            return (stated == null || Long.parseLong(stated) < MOST_BYTES)
                    && ByteStreams.exhaust(ByteStreams.limit(request.getEntityStream(), MOST_BYTES)) < MOST_BYTES;
        } catch (IOException | IllegalStateException brokenOrClosed) {
            return false;
        }
    }
}
