package org.chainloom.rest;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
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
import javax.ws.rs.core.Response.Status;
import javax.ws.rs.core.UriInfo;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainInsightService;
import org.chainloom.api.ChainService;
import org.chainloom.api.ChainState;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.Match;
import org.chainloom.api.Preview;
import org.chainloom.codec.ChainJson;
import org.chainloom.codec.HistoryJson;
import org.chainloom.codec.InsightJson;
import org.chainloom.codec.MatchJson;
import org.chainloom.codec.StatusJson;
import org.chainloom.text.Field;
import org.chainloom.text.Fields;
import org.chainloom.text.FileKind;
import org.chainloom.text.Words;
import org.onlab.osgi.DefaultServiceDirectory;
import org.onlab.osgi.ServiceDirectory;

/** Submits, lists, changes and removes chains. */
@Path("chains")
@Consumes({MediaType.APPLICATION_JSON, MediaType.WILDCARD})
public final class ChainsResource {
    private final ServiceDirectory services = new DefaultServiceDirectory();

    private ChainService chains() {
        return services.get(ChainService.class);
    }

    private ChainInsightService insight() {
        return services.get(ChainInsightService.class);
    }

    @GET
    public Response list(@Context UriInfo uri) {
        Fields query = RequestParts.query(uri, "state", "name");
        Set<ChainState> states = new HashSet<>();
        query.items("state").forEach(state -> states.add(state.keyword(ChainState.class)));
        Set<String> names = Set.copyOf(Lists.transform(query.items("name"), Field::text));
        List<ChainStatus> statuses = chains().chains().stream()
                .filter(status -> states.isEmpty() || states.contains(status.state()))
                .filter(status -> names.isEmpty() || names.contains(status.name()))
                .collect(Collectors.toList());
        return Answers.ok(StatusJson.write(statuses, insight().counters(Lists.transform(statuses, ChainStatus::name))));
    }

    @GET
    @Path("{name}")
    public Response show(@PathParam("name") String name, @Context UriInfo uri) {
        RequestParts.query(uri).fields();
        return Answers.ok(StatusJson.write(require(name), insight().counters(List.of(name))));
    }

    @GET
    @Path("{name}/trace")
    public Response trace(@PathParam("name") String name, @Context UriInfo uri) {
        Optional<Match> packet =
                Optional.of(MatchJson.read(RequestParts.query(uri))).filter(match -> !match.equals(Match.ANY));
        require(name);
        return Answers.ok(InsightJson.writeTraces(name, insight().trace(name, packet)));
    }

    @GET
    @Path("{name}/history")
    public Response history(@PathParam("name") String name, @Context UriInfo uri) {
        RequestParts.query(uri).fields();
        return Answers.ok(HistoryJson.write(insight().history(require(name).name())));
    }

    @POST
    public Response submit(@Context UriInfo uri, @Context HttpHeaders headers, InputStream body) throws IOException {
        Fields query = RequestParts.query(uri, RequestParts.DRY_RUN, RequestParts.WAIT);
        Duration patience = RequestParts.patience(query);
        Field document = FileKind.CHAINS.parse(RequestParts.body(headers, body));
        List<Chain> batch = FileKind.CHAINS.read(document, ChainJson::readAll);
        if (query.flag(RequestParts.DRY_RUN)) {
            chains().checkNames(batch);
            return ChainJson.isBatch(document)
                    ? Answers.ok(InsightJson.write(insight().preview(batch)))
                    : preview(batch.get(0));
        }
        boolean created = !chains().submit(batch).isEmpty();
        if (ChainJson.isBatch(document)) {
            List<ChainStatus> statuses = chains().await(Lists.transform(batch, Chain::name), patience);
            return Answers.of(created ? Status.CREATED : Status.OK, StatusJson.write(statuses, Map.of()));
        }
        ChainStatus status = await(batch.get(0), patience);
        return created ? created(uri, status) : Answers.ok(StatusJson.write(status));
    }

    @PUT
    @Path("{name}")
    public Response put(
            @PathParam("name") String name, @Context UriInfo uri, @Context HttpHeaders headers, InputStream body)
            throws IOException {
        Fields query = RequestParts.query(uri, RequestParts.DRY_RUN, RequestParts.WAIT);
        Duration patience = RequestParts.patience(query);
        Chain chain =
                FileKind.CHAINS.read(RequestParts.body(headers, body), document -> ChainJson.read(document, name));
        if (query.flag(RequestParts.DRY_RUN)) {
            return preview(chain);
        }
        boolean created = chains().put(chain);
        ChainStatus status = await(chain, patience);
        if (created) {
            return created(uri, status);
        }
        if (status.refusedChange().isPresent()) {
            ObjectNode error = ErrorMapper.error(
                    Status.CONFLICT,
                    "the old version stays, because the new one does not fit: "
                            + status.refusedChange().get());
            // In an error, code is the HTTP status, also where the old version has a reason of its own.
            return Answers.of(
                    Status.CONFLICT, error.setAll(StatusJson.write(status).<ObjectNode>without("code")));
        }
        boolean done = status.state().settled() && status.chain().equals(chain);
        return Answers.of(done ? Status.OK : Status.ACCEPTED, StatusJson.write(status));
    }

    @DELETE
    @Path("{name}")
    public Response remove(@PathParam("name") String name, @Context UriInfo uri) {
        Duration patience = RequestParts.patience(RequestParts.query(uri, RequestParts.WAIT));
        if (!chains().withdraw(name)) {
            throw unknown(name);
        }
        List<ChainStatus> left = chains().await(List.of(name), patience);
        return left.isEmpty()
                ? Response.noContent().build()
                : Answers.of(Status.ACCEPTED, StatusJson.write(left.get(0)));
    }

    /** It takes {@code all=true} to remove everything, so that a script's empty name does not. */
    @DELETE
    public Response removeMany(@Context UriInfo uri) {
        Fields query = RequestParts.query(uri, "name", "all", RequestParts.WAIT);
        Duration patience = RequestParts.patience(query);
        if (query.flag("all") == query.has("name")) {
            throw new RefusedRequest(
                    Status.BAD_REQUEST, "it is not clear what to remove", "give either name or all=true");
        }
        List<String> names = List.copyOf(new LinkedHashSet<>(Lists.transform(query.items("name"), Field::text)));
        names.forEach(this::require);
        chains().withdrawEach(names);
        List<String> withdrawn = query.flag("all") ? chains().withdrawAll() : names;
        List<ChainStatus> left = chains().await(withdrawn, patience);
        return Answers.of(left.isEmpty() ? Status.OK : Status.ACCEPTED, StatusJson.writeRemoval(withdrawn, left));
    }

    /** Shaped both as the status that the real request answers with, and as the preview of a batch. */
    private Response preview(Chain chain) {
        Preview preview = insight().preview(List.of(chain));
        return Answers.ok(StatusJson.write(preview.chains().get(0)).setAll(InsightJson.write(preview)));
    }

    private ChainStatus await(Chain chain, Duration patience) {
        return chains().await(List.of(chain.name()), patience).stream()
                .findFirst()
                .orElseThrow(() -> new RefusedRequest(
                        Status.CONFLICT,
                        "the chain was accepted, and then removed by another request",
                        "send it again"));
    }

    private static Response created(UriInfo uri, ChainStatus status) {
        String segment =
                URLEncoder.encode(status.name(), StandardCharsets.UTF_8).replace("+", "%20");
        return Answers.with(
                Response.created(URI.create(uri.getBaseUri() + "chains/" + segment)), StatusJson.write(status));
    }

    private ChainStatus require(String name) {
        return chains().chain(name).orElseThrow(() -> unknown(name));
    }

    private RefusedRequest unknown(String name) {
        return new RefusedRequest(
                Status.NOT_FOUND,
                "no chain is named \"" + Words.excerpt(name) + '"',
                Words.nearest(name, Lists.transform(chains().chains(), ChainStatus::name))
                        .map(nearest -> "did you mean \"" + nearest + "\"?")
                        .orElse("GET /chains lists them"));
    }
}
