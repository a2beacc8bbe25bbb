package org.chainloom.rest;

import java.util.Set;
import javax.ws.rs.core.Application;
import org.onlab.rest.AuthorizationFilter;

/**
 * What the servlet serves. Each resource says that it consumes any type and leaves the check to {@link RequestGuard},
 * since Jersey otherwise refuses a GET or DELETE from a client that declares JSON on all its requests.
 */
public final class ChainloomApplication extends Application {
    @Override
    public Set<Class<?>> getClasses() {
        return Set.of(
                AuthorizationFilter.class,
                RequestGuard.class,
                ErrorMapper.class,
                UnreadBodies.class,
                ChainsResource.class,
                NetworkResource.class,
                FunctionsResource.class,
                BackupResource.class,
                PageResource.class);
    }
}
