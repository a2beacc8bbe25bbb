package org.chainloom.network;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import javax.ws.rs.core.StreamingOutput;
import org.chainloom.api.FunctionInstance;
import org.chainloom.codec.FunctionsJson;
import org.chainloom.codec.Trees;
import org.chainloom.text.Json;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.config.Config;
import org.onosproject.net.config.ConfigFactory;
import org.onosproject.net.config.basics.SubjectFactories;

/** The function instances in network config, under {@code apps}, {@code org.chainloom}, {@code functions}. */
public final class FunctionsConfig extends Config<ApplicationId> {
    /** What registers this config with ONOS. */
    public static ConfigFactory<ApplicationId, FunctionsConfig> factory() {
        return new ConfigFactory<>(SubjectFactories.APP_SUBJECT_FACTORY, FunctionsConfig.class, "functions", true) {
            @Override
            public FunctionsConfig createConfig() {
                return new FunctionsConfig();
            }
        };
    }

    public List<FunctionInstance> functions() {
        return FunctionsJson.read(Json.of(node));
    }

    @Override
    public JsonNode node() {
        return array == null ? node : new Answer().addAll(array);
    }

    /** Throws instead of answering no, because ONOS passes the exception's message on to the operator. */
    @Override
    public boolean isValid() {
        functions();
        return true;
    }

    /**
     * The list, in a form that ONOS's route for a single config can send: it has no writer for a plain one. On its own
     * it goes out as {@code {"functions": [...]}}, since that route reads only an object back.
     */
    @SuppressWarnings("unchecked") // Jackson's own deepCopy narrows a generic return type.
    private static final class Answer extends ArrayNode implements StreamingOutput {
        private static final long serialVersionUID = 1L;

        Answer() {
            super(JsonNodeFactory.instance);
        }

        @Override
        public void write(OutputStream out) throws IOException {
            out.write(Trees.object().set(FunctionsJson.KEY, this).toString().getBytes(StandardCharsets.UTF_8));
        }
    }
}
