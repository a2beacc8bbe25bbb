package org.chainloom.control.netcfg;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.reflect.AbstractInvocationHandler;
import com.google.common.reflect.Reflection;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.chainloom.api.ChainService;
import org.chainloom.codec.FunctionsJson;
import org.chainloom.text.InputException;
import org.chainloom.text.Json;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.config.InvalidConfigException;
import org.onosproject.net.config.NetworkConfigService;

/**
 * ONOS's network config service, which also takes the functions as {@code {"functions": [...]}}. ONOS's route for a
 * single config reads only an object, while its store takes only a list for this one. All else is passed on as it is.
 */
final class FunctionsRoute extends AbstractInvocationHandler {
    private static final int ARGUMENTS = 4;

    private final NetworkConfigService onos;

    private FunctionsRoute(NetworkConfigService onos) {
        this.onos = onos;
    }

    static NetworkConfigService around(NetworkConfigService onos) {
        return Reflection.newProxy(NetworkConfigService.class, new FunctionsRoute(onos));
    }

    @Override
    protected Object handleInvocation(Object proxy, Method method, Object[] arguments) throws Throwable {
        if (method.getName().equals("applyConfig") && arguments.length == ARGUMENTS) {
            return apply((String) arguments[0], arguments[1], (String) arguments[2], (JsonNode) arguments[3]);
        }
        try {
            return method.invoke(onos, arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }

    private Object apply(String subjects, Object subject, String key, JsonNode json) {
        boolean ours = subject instanceof ApplicationId
                && ChainService.APP_NAME.equals(((ApplicationId) subject).name())
                && FunctionsJson.KEY.equals(key);
        return onos.applyConfig(subjects, subject, key, ours && !json.isArray() ? list(json) : json);
    }

    /** The list as it was written, as ONOS's other routes store it. */
    private static JsonNode list(JsonNode document) {
        try {
            FunctionsJson.read(Json.of(document).fields(FunctionsJson.KEY).required(FunctionsJson.KEY));
            return document.elements().next();
        } catch (InputException e) {
            throw new InvalidConfigException(FunctionsJson.SUBJECTS, ChainService.APP_NAME, FunctionsJson.KEY, e);
        }
    }
}
