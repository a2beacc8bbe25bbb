package org.chainloom.rest;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import javax.ws.rs.HttpMethod;
import javax.ws.rs.Path;
import org.chainloom.codec.ChainJson;
import org.chainloom.codec.MatchJson;
import org.chainloom.text.Json;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SwaggerTest {
    private static JsonNode swagger;

    @BeforeAll
    static void read() throws IOException {
        swagger = new ObjectMapper().readTree(SwaggerTest.class.getResource("/apidoc/swagger.json"));
    }

    @Test
    void itDescribesExactlyTheRoutesThatAreServed() {
        List<String> described = new ArrayList<>();
        swagger.get("paths")
                .fields()
                .forEachRemaining(path ->
                        path.getValue().fieldNames().forEachRemaining(verb -> described.add(verb + path.getKey())));
        List<String> served = new ArrayList<>();
        for (Class<?> resource : new ChainloomApplication().getClasses()) {
            if (resource != PageResource.class) {
                List.of(resource.getMethods()).forEach(method -> served.addAll(routes(method)));
            }
        }

        assertThat(described).isNotEmpty().containsExactlyInAnyOrderElementsOf(served);
    }

    private static List<String> routes(Method method) {
        List<String> routes = new ArrayList<>();
        for (Annotation verb : method.getAnnotations()) {
            if (verb.annotationType().isAnnotationPresent(HttpMethod.class)) {
                Path below = method.getAnnotation(Path.class);
                String path =
                        method.getDeclaringClass().getAnnotation(Path.class).value()
                                + (below == null ? "" : "/" + below.value());
                routes.add((verb.annotationType().getSimpleName().toLowerCase() + "/" + path).replaceAll("/+", "/"));
            }
        }
        return routes;
    }

    @Test
    void everyReferenceResolves() {
        assertThat(swagger.findValuesAsText("$ref"))
                .isNotEmpty()
                .allMatch(reference -> swagger.at(reference.substring(1)).isObject());
    }

    @Test
    void itsExampleIsAChainAndItsHeadersAreThoseOfAMatch() {
        assertThat(ChainJson.read(Json.of(swagger.at("/definitions/Chain/example")))
                        .name())
                .isEqualTo("web");
        assertThat(swagger.at("/definitions/Match/properties").fieldNames())
                .toIterable()
                .containsExactlyElementsOf(MatchJson.KEYS);
    }
}
