package org.chainloom.rest;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.InputStream;
import javax.ws.rs.Consumes;
import javax.ws.rs.GET;
import javax.ws.rs.PUT;
import javax.ws.rs.Path;
import javax.ws.rs.core.Context;
import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.MediaType;
import javax.ws.rs.core.Response;
import javax.ws.rs.core.UriInfo;
import org.chainloom.api.ChainBackupService;
import org.chainloom.api.ChainInsightService;
import org.chainloom.api.ChainService;
import org.chainloom.api.FunctionView;
import org.chainloom.codec.FunctionsJson;
import org.chainloom.text.FileKind;
import org.onlab.osgi.DefaultServiceDirectory;
import org.onlab.osgi.ServiceDirectory;
import org.onosproject.core.CoreService;
import org.onosproject.net.config.NetworkConfigService;

/**
 * Declares the function instances. They live in network config, but ONOS's own route there parses a file before the
 * app sees it, and so loses its positions and duplicate keys and refuses a legacy code page.
 */
@Path("functions")
@Consumes({MediaType.APPLICATION_JSON, MediaType.WILDCARD})
public final class FunctionsResource {
    private final ServiceDirectory services = new DefaultServiceDirectory();

    @GET
    public Response list(@Context UriInfo uri) {
        RequestParts.query(uri).fields();
        return Answers.ok(FunctionsJson.write(Lists.transform(
                services.get(ChainInsightService.class).substrate().functions(), FunctionView::instance)));
    }

    @PUT
    public Response replace(@Context UriInfo uri, @Context HttpHeaders headers, InputStream body) throws IOException {
        boolean dryRun = RequestParts.query(uri, RequestParts.DRY_RUN).flag(RequestParts.DRY_RUN);
        ObjectNode config = FunctionsJson.write(
                FileKind.FUNCTIONS.read(RequestParts.body(headers, body), FunctionsJson::readDocument));
        if (!dryRun) {
            ChainBackupService backups = services.get(ChainBackupService.class);
            services.get(NetworkConfigService.class)
                    .applyConfig(
                            FunctionsJson.SUBJECTS,
                            services.get(CoreService.class).registerApplication(ChainService.APP_NAME),
                            FunctionsJson.KEY,
                            config.get(FunctionsJson.KEY));
            backups.saveFunctions();
        }
        return Answers.ok(config);
    }
}
