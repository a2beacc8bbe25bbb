package org.chainloom.lab.harness;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Streams;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.chainloom.lab.host.Home;

/** The app's Swagger file, as the judge of its answers. It is read strictly: a field that it lacks is a fault. */
final class SwaggerFile {
    private static final ObjectMapper MAPPER = new ObjectMapper();
    private static final JsonSchemaFactory SCHEMAS = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V4);
    /** What ONOS's web server answers in its own words: no login, and an app that is absent, coming or going. */
    private static final Set<Integer> WEB_SERVER = Set.of(401, 404, 500, 503);

    static final SwaggerFile INSTANCE = new SwaggerFile();

    private final JsonNode file = Io.call(() -> MAPPER.readTree(Home.fromEnvironment()
            .checkout("src/main/resources/apidoc/swagger.json")
            .toFile()));
    private final Map<JsonNode, JsonSchema> compiled = new ConcurrentHashMap<>();

    private SwaggerFile() {}

    /** Returns how an answer departs from the file. ONOS's own routes and the web page are not the file's business. */
    List<String> faults(String method, String path, int status, String type, String body) {
        String base = file.path("basePath").asText();
        boolean json = type.startsWith("application/json");
        if (!path.startsWith(base + "/") || path.startsWith(base + "/ui") || (!json && WEB_SERVER.contains(status))) {
            return List.of();
        }
        JsonNode responses = route(path.substring(base.length()))
                .path(method.toLowerCase(Locale.ROOT))
                .path("responses");
        JsonNode response = responses.path(Integer.toString(status));
        if (response.isMissingNode()) {
            if (status < 400) {
                return List.of("it lists no status " + status + " for this request");
            }
            response = file.at("/responses/Refusal");
        }
        if (!response.has("schema")) {
            return body.isEmpty() ? List.of() : List.of("it lists no body");
        }
        if (!json) {
            return List.of("the type is '" + type + "'");
        }
        try {
            return compiled
                    .computeIfAbsent(response.get("schema"), schema -> SCHEMAS.getSchema(strict(schema)))
                    .validate(MAPPER.readTree(body))
                    .stream()
                    .map(ValidationMessage::getMessage)
                    .collect(Collectors.toList());
        } catch (JsonProcessingException e) {
            return List.of("the body is not JSON");
        }
    }

    private JsonNode route(String path) {
        return Streams.stream(file.path("paths").fields())
                .filter(route -> path.matches(route.getKey().replaceAll("\\{\\w+}", "[^/]+") + "/?"))
                .map(Map.Entry::getValue)
                .findAny()
                .orElse(MAPPER.missingNode());
    }

    /** Turns Swagger's dialect into a JSON Schema without references, whose objects take no other fields. */
    private ObjectNode strict(JsonNode schema) {
        if (schema.has("$ref")) {
            return strict(file.at(schema.get("$ref").asText().substring(1)));
        }
        ObjectNode strict = schema.deepCopy();
        strict.remove(List.of("allOf", "example", "x-nullable"));
        if (schema.path("x-nullable").asBoolean()) {
            strict.putArray("type").add(schema.get("type")).add("null");
        }
        for (String key : List.of("items", "additionalProperties")) {
            if (schema.path(key).isObject()) {
                strict.set(key, strict(schema.get(key)));
            }
        }
        schema.path("properties")
                .fields()
                .forEachRemaining(field -> strict.with("properties").set(field.getKey(), strict(field.getValue())));
        // Closed parts would refuse each other's fields, so they become one.
        for (JsonNode each : schema.path("allOf")) {
            ObjectNode part = strict(each);
            strict.put("type", "object").with("properties").setAll(part.with("properties"));
            part.path("required").forEach(name -> strict.withArray("required").add(name));
        }
        if (strict.has("properties") && !strict.has("additionalProperties")) {
            strict.put("additionalProperties", false);
        }
        return strict;
    }
}
