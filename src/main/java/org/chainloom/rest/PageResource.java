package org.chainloom.rest;

import com.google.common.hash.Hashing;
import com.google.common.io.Files;
import com.google.common.io.Resources;
import java.io.IOException;
import java.net.URL;
import java.util.Map;
import javax.ws.rs.Consumes;
import javax.ws.rs.GET;
import javax.ws.rs.NotFoundException;
import javax.ws.rs.Path;
import javax.ws.rs.PathParam;
import javax.ws.rs.core.Context;
import javax.ws.rs.core.EntityTag;
import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.MediaType;
import javax.ws.rs.core.Request;
import javax.ws.rs.core.Response;
import javax.ws.rs.core.SecurityContext;
import javax.ws.rs.core.UriInfo;
import org.chainloom.codec.Trees;

/** Serves the web page from the bundle. */
@Path("ui")
@Consumes({MediaType.APPLICATION_JSON, MediaType.WILDCARD})
public final class PageResource {
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript");
    /** Nothing inline, nothing from elsewhere, and no other site's frame around the page's buttons. */
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self';"
            + " img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'self'";

    /** The page's links are relative, and hold only where its address has no closing slash. */
    @GET
    public Response page(@Context UriInfo uri, @Context Request request) throws IOException {
        return uri.getPath().endsWith("/")
                ? Response.seeOther(uri.getBaseUri().resolve("ui")).build()
                : file("index.html", request);
    }

    /** Who is looking, so that the page offers a viewer no change. */
    @GET
    @Path("session")
    public Response session(@Context SecurityContext security) {
        return Answers.ok(Trees.object()
                .put("user", security.getUserPrincipal().getName())
                .put("admin", security.isUserInRole("admin")));
    }

    /** A browser asks again each time, so an upgrade never mixes old scripts with new. */
    @GET
    @Path("{name: (d3/)?[a-z0-9]+(\\.min)?\\.(css|js)}")
    public Response file(@PathParam("name") String name, @Context Request request) throws IOException {
        URL source = PageResource.class.getResource("/web/" + name);
        if (source == null) {
            throw new NotFoundException();
        }
        byte[] bytes = Resources.toByteArray(source);
        EntityTag version = new EntityTag(Hashing.sha256().hashBytes(bytes).toString());
        Response.ResponseBuilder unchanged = request.evaluatePreconditions(version);
        return (unchanged != null ? unchanged : Response.ok(bytes))
                .type(TYPES.get(Files.getFileExtension(name)) + "; charset=utf-8")
                .tag(version)
                .header(HttpHeaders.CACHE_CONTROL, "private, no-cache")
                .header("Content-Security-Policy", POLICY)
                .header("X-Content-Type-Options", "nosniff")
                .build();
    }
}
