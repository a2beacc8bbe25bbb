package org.chainloom.lab.onos;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;

/** A node's REST API, as its administrator. Paths are relative to {@code /onos/}. */
public final class Rest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int TIMEOUT_MILLIS = 180_000;
    private static final String LOGIN =
            "Basic " + Base64.getEncoder().encodeToString("onos:rocks".getBytes(StandardCharsets.UTF_8));

    private final String root;

    Rest(int port) {
        root = "http://127.0.0.1:" + port + "/onos/";
    }

    public String root() {
        return root;
    }

    /** Returns the resource, or a missing node while it is not served. */
    public JsonNode peek(String path) {
        try {
            return get(path);
        } catch (IOException e) {
            return MissingNode.getInstance();
        }
    }

    public JsonNode get(String path) throws IOException {
        return JSON.readTree(call("GET", path, "", new byte[0]));
    }

    public JsonNode post(String path, JsonNode body) throws IOException {
        return JSON.readTree(call("POST", path, "application/json", JSON.writeValueAsBytes(body)));
    }

    void post(String path) throws IOException {
        call("POST", path, "", new byte[0]);
    }

    public void upload(String path, Path file) throws IOException {
        call("POST", path, "application/octet-stream", Files.readAllBytes(file));
    }

    public void delete(String path) throws IOException {
        call("DELETE", path, "", new byte[0]);
    }

    private byte[] call(String method, String path, String type, byte[] body) throws IOException {
        HttpURLConnection http =
                (HttpURLConnection) URI.create(root + path).toURL().openConnection(Proxy.NO_PROXY);
        http.setRequestMethod(method);
        http.setRequestProperty("Authorization", LOGIN);
        http.setRequestProperty("Accept", "application/json");
        http.setReadTimeout(TIMEOUT_MILLIS);
        if (body.length > 0) {
            http.setRequestProperty("Content-Type", type);
            http.setDoOutput(true);
            http.getOutputStream().write(body);
        }
        int status = http.getResponseCode();
        try (InputStream in =
                status < HttpURLConnection.HTTP_BAD_REQUEST ? http.getInputStream() : http.getErrorStream()) {
            byte[] answer = in == null ? new byte[0] : in.readAllBytes();
            // ONOS answers 207 when it has refused a part of a network config.
            if (status > HttpURLConnection.HTTP_NO_CONTENT) {
                throw new IOException(
                        method + " " + root + path + ": " + status + " " + new String(answer, StandardCharsets.UTF_8));
            }
            return answer;
        }
    }
}
