package org.chainloom.rest;

import org.onosproject.rest.AbstractApiDocRegistrator;
import org.onosproject.rest.ApiDocProvider;
import org.osgi.service.component.annotations.Component;

/** Lists the REST API on ONOS's Swagger page. */
@Component(immediate = true)
public final class ApiDocs extends AbstractApiDocRegistrator {
    public ApiDocs() {
        super(new ApiDocProvider("/onos/chainloom", "Chainloom", ApiDocs.class.getClassLoader()));
    }
}
