package org.chainloom.rest;

import java.util.Set;
import javax.ws.rs.core.Application;
import org.onlab.rest.AuthorizationFilter;

/** What the servlet serves. */
public final class ChainloomApplication extends Application {
    @Override
    public Set<Class<?>> getClasses() {
        return Set.of(
                AuthorizationFilter.class,
                RequestGuard.class,
                ErrorMapper.class,
                ChainsResource.class,
                NetworkResource.class,
                PageResource.class);
    }
}
