package org.chainloom.rest;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import javax.ws.rs.Consumes;
import javax.ws.rs.DELETE;
import javax.ws.rs.GET;
import javax.ws.rs.POST;
import javax.ws.rs.PUT;
import javax.ws.rs.Path;
import javax.ws.rs.PathParam;
import javax.ws.rs.core.Context;
import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.MediaType;
import javax.ws.rs.core.Response;
import javax.ws.rs.core.UriInfo;
import org.chainloom.api.ChainCheckService;
import org.chainloom.api.ChainInsightService;
import org.chainloom.api.ChainService;
import org.chainloom.codec.Addresses;
import org.chainloom.codec.FindingsJson;
import org.chainloom.codec.InsightJson;
import org.chainloom.text.Field;
import org.chainloom.text.Fields;
import org.chainloom.text.FileKind;
import org.chainloom.text.Json;
import org.chainloom.text.Words;
import org.onlab.osgi.DefaultServiceDirectory;
import org.onlab.osgi.ServiceDirectory;

/** What concerns the network as a whole: its load, questions about it, maintenance and planning afresh. */
@Path("/")
@Consumes({MediaType.APPLICATION_JSON, MediaType.WILDCARD})
public final class NetworkResource {
    private static final String MAX_MOVES = "maxMoves";

    private final ServiceDirectory services = new DefaultServiceDirectory();

    @GET
    @Path("substrate")
    public Response substrate(@Context UriInfo uri) {
        RequestParts.query(uri).fields();
        return Answers.ok(
                InsightJson.write(services.get(ChainInsightService.class).substrate()));
    }

    @GET
    @Path("check")
    public Response check(@Context UriInfo uri) {
        RequestParts.query(uri).fields();
        return Answers.ok(
                FindingsJson.write(services.get(ChainCheckService.class).check()));
    }

    @GET
    @Path("bottlenecks")
    public Response bottlenecks(@Context UriInfo uri) {
        RequestParts.query(uri).fields();
        return Answers.ok(InsightJson.writeBottlenecks(
                services.get(ChainInsightService.class).bottlenecks()));
    }

    @GET
    @Path("what-if")
    public Response whatIf(@Context UriInfo uri) {
        String lost = RequestParts.query(uri, "lost").required("lost").text();
        return Answers.ok(
                InsightJson.write(services.get(ChainInsightService.class).whatIf(Addresses.inFull(lost))));
    }

    @GET
    @Path("problem")
    public Response problem(@Context UriInfo uri) {
        RequestParts.query(uri).fields();
        return Answers.with(
                Response.ok(), services.get(ChainInsightService.class).exportProblem());
    }

    /** The options may be in the query or the body. Where both have one, the more cautious holds. */
    @POST
    @Path("optimize")
    public Response optimize(@Context UriInfo uri, @Context HttpHeaders headers, InputStream body) throws IOException {
        byte[] bytes = RequestParts.body(headers, body);
        int maxMoves = Integer.MAX_VALUE;
        boolean dryRun = false;
        for (Field source :
                List.of(RequestParts.query(uri), bytes.length == 0 ? Json.read("{}") : FileKind.document(bytes))) {
            Fields options = source.fields(MAX_MOVES, RequestParts.DRY_RUN);
            dryRun |= options.flag(RequestParts.DRY_RUN);
            if (options.has(MAX_MOVES)) {
                maxMoves = Math.min(maxMoves, options.required(MAX_MOVES).integer(0, Integer.MAX_VALUE));
            }
        }
        return Answers.ok(InsightJson.write(services.get(ChainService.class).optimize(maxMoves, dryRun)));
    }

    @GET
    @Path("drained")
    public Response drained(@Context UriInfo uri) {
        RequestParts.query(uri).fields();
        return Answers.ok(
                InsightJson.writeDrained(services.get(ChainService.class).drained()));
    }

    @PUT
    @Path("drained/{id}")
    public Response drain(@PathParam("id") String id, @Context UriInfo uri) {
        RequestParts.query(uri).fields();
        services.get(ChainService.class).drain(Addresses.inFull(id));
        return drained(uri);
    }

    @DELETE
    @Path("drained/{id}")
    public Response undrain(@PathParam("id") String id, @Context UriInfo uri) {
        RequestParts.query(uri).fields();
        if (!services.get(ChainService.class).undrain(Addresses.inFull(id))) {
            throw new RefusedRequest(
                    Response.Status.NOT_FOUND,
                    '"' + Words.excerpt(id) + "\" is not drained",
                    "GET /drained lists what is");
        }
        return Response.noContent().build();
    }
}
