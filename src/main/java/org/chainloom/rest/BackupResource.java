package org.chainloom.rest;

import java.io.IOException;
import java.io.InputStream;
import javax.ws.rs.Consumes;
import javax.ws.rs.GET;
import javax.ws.rs.POST;
import javax.ws.rs.Path;
import javax.ws.rs.core.Context;
import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.MediaType;
import javax.ws.rs.core.Response;
import javax.ws.rs.core.UriInfo;
import org.chainloom.api.Backup;
import org.chainloom.api.ChainBackupService;
import org.chainloom.codec.BackupJson;
import org.chainloom.text.FileKind;
import org.onlab.osgi.DefaultServiceDirectory;
import org.onlab.osgi.ServiceDirectory;

/** Functions, chains and drains as one file. */
@Path("/")
@Consumes({MediaType.APPLICATION_JSON, MediaType.WILDCARD})
public final class BackupResource {
    private final ServiceDirectory services = new DefaultServiceDirectory();

    @GET
    @Path("backup")
    public Response backup(@Context UriInfo uri) {
        RequestParts.query(uri).fields();
        return Answers.ok(
                BackupJson.write(services.get(ChainBackupService.class).backup()));
    }

    @POST
    @Path("restore")
    public Response restore(@Context UriInfo uri, @Context HttpHeaders headers, InputStream body) throws IOException {
        boolean dryRun = RequestParts.query(uri, RequestParts.DRY_RUN).flag(RequestParts.DRY_RUN);
        Backup backup = FileKind.BACKUP.read(
                RequestParts.body(headers, body, BackupJson.MAX_BYTES, "leave some chains out, and add them later"),
                BackupJson::read);
        return Answers.ok(
                BackupJson.write(services.get(ChainBackupService.class).restore(backup, dryRun)));
    }
}
