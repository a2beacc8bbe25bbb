package org.chainloom.rest;

import java.util.Set;
import java.util.regex.Pattern;
import javax.ws.rs.HttpMethod;
import javax.ws.rs.container.ContainerRequestContext;
import javax.ws.rs.container.ContainerRequestFilter;
import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.Response;
import org.chainloom.text.Words;

/**
 * Refuses requests that would do something their sender did not mean. A browser adds an admin's password to whatever
 * another site has it send, so a change must be JSON or YAML, which no form can send, and must not come from another
 * origin.
 */
public final class RequestGuard implements ContainerRequestFilter {
    private static final Set<String> READS = Set.of(HttpMethod.GET, HttpMethod.HEAD, HttpMethod.OPTIONS);
    private static final Pattern DOCUMENT = Pattern.compile(
            "(application/([\\w.-]+\\+)?(json|yaml)|(application|text)/(x-)?ya?ml)\\s*(;.*)?",
            Pattern.CASE_INSENSITIVE);

    @Override
    public void filter(ContainerRequestContext request) {
        // JAX-RS drops what follows a semicolon, so that removing "a;b" would remove "a".
        if (request.getUriInfo().getRequestUri().getRawPath().contains(";")) {
            throw new RefusedRequest(Response.Status.BAD_REQUEST, "the path has a semicolon", "percent-encode it");
        }
        if (READS.contains(request.getMethod())) {
            return;
        }
        if (isFromAnotherSite(request)) {
            throw new RefusedRequest(
                    Response.Status.FORBIDDEN,
                    "a page of another origin may not make changes",
                    "use Chainloom's own page, or a client that is not a browser");
        }
        String type = request.getHeaderString(HttpHeaders.CONTENT_TYPE);
        if (type != null && !DOCUMENT.matcher(type).matches()) {
            throw new RefusedRequest(
                    Response.Status.UNSUPPORTED_MEDIA_TYPE,
                    "the request's type is " + Words.excerpt(type),
                    "send the header Content-Type: application/json, or application/yaml");
        }
    }

    /** The browser's own verdict comes first, since it holds behind a proxy that changes the host's name too. */
    private static boolean isFromAnotherSite(ContainerRequestContext request) {
        String site = request.getHeaderString("Sec-Fetch-Site");
        if (site != null) {
            return !site.equals("same-origin") && !site.equals("none");
        }
        String origin = request.getHeaderString("Origin");
        return origin != null
                && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(request.getHeaderString(HttpHeaders.HOST));
    }
}
