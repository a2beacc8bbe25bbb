package org.chainloom.lab.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One node's REST API. Paths are relative to {@code /onos/}, like {@code chainloom/chains} or {@code v1/flows}. Every
 * answer of Chainloom's is held against its {@link SwaggerFile}.
 */
public final class Http {
    private static final ObjectMapper STRICT = new ObjectMapper();
    private static final Duration TIMEOUT = Duration.ofMinutes(3);
    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private final String root;
    private final Map<String, String> headers;

    Http(String root) {
        this(root, Map.of("Content-Type", "application/json", "Authorization", login("onos", "rocks")));
    }

    private Http(String root, Map<String, String> headers) {
        this.root = root;
        this.headers = headers;
    }

    private static String login(String user, String password) {
        return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
    }

    /** Makes text into one segment of a path. */
    public static String escape(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    /** Returns an address such as {@code http://127.0.0.1:8181/onos/}. */
    public String root() {
        return root;
    }

    public Http as(String user, String password) {
        return with("Authorization", login(user, password));
    }

    public Http anonymous() {
        return with("Authorization", "");
    }

    /** Sets a header; an empty value leaves it out. */
    public Http with(String header, String value) {
        Map<String, String> changed = new HashMap<>(headers);
        changed.put(header, value);
        changed.values().remove("");
        return new Http(root, changed);
    }

    public Answer get(String path) {
        return send("GET", path, "");
    }

    public Answer post(String path, Object body) {
        return send("POST", path, body);
    }

    public Answer put(String path, Object body) {
        return send("PUT", path, body);
    }

    public Answer delete(String path) {
        return send("DELETE", path, "");
    }

    /** Sends bytes as they are, and anything else, such as a JSON tree, as its text. */
    public Answer send(String method, String path, Object body) {
        byte[] bytes = body instanceof byte[] ? (byte[]) body : body.toString().getBytes(UTF_8);
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(root + path))
                .timeout(TIMEOUT)
                .method(method, HttpRequest.BodyPublishers.ofByteArray(bytes));
        headers.forEach((name, value) -> {
            if (bytes.length > 0 || !"Content-Type".equals(name)) {
                request.header(name, value);
            }
        });
        HttpResponse<String> response =
                Io.call(() -> CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8)));
        Answer answer = new Answer(response);
        List<String> faults = SwaggerFile.INSTANCE.faults(
                method, response.uri().getRawPath(), answer.status(), answer.header("Content-Type"), answer.text());
        if (!faults.isEmpty()) {
            // Not an assertion, which a test that waits would take for "not yet".
            throw new IllegalStateException("The Swagger file does not describe this answer: " + faults + " " + answer);
        }
        return answer;
    }

    public static final class Answer {
        private final HttpResponse<String> response;

        private Answer(HttpResponse<String> response) {
            this.response = response;
        }

        public int status() {
            return response.statusCode();
        }

        public String text() {
            return response.body();
        }

        public String header(String name) {
            return response.headers().firstValue(name).orElse("");
        }

        public JsonNode json() {
            return Io.call(() -> STRICT.readTree(text()));
        }

        /** Asserts success, and returns the body. */
        public JsonNode ok() {
            assertThat(status()).as("%s", this).isBetween(200, 204);
            return json();
        }

        /** Asserts the status, and returns the body. */
        public JsonNode expect(int status) {
            assertThat(status()).as("%s", this).isEqualTo(status);
            return json();
        }

        @Override
        public String toString() {
            return response.request().method() + " " + response.uri() + ": " + status() + " " + text();
        }
    }
}
