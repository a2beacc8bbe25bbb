package org.chainloom.rest;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.util.Map;
import javax.ws.rs.WebApplicationException;
import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.Response;
import javax.ws.rs.core.Response.Status;
import javax.ws.rs.ext.ExceptionMapper;
import org.chainloom.api.ChainConflictException;
import org.chainloom.api.ChainUnavailableException;
import org.chainloom.api.InvalidChainException;
import org.chainloom.codec.MalformedChainException;
import org.chainloom.codec.Trees;
import org.chainloom.text.InputException;
import org.onlab.osgi.ServiceNotFoundException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers every failure with JSON that says what is wrong and what to do. */
public final class ErrorMapper implements ExceptionMapper<Exception> {
    private static final Logger LOG = LoggerFactory.getLogger(ErrorMapper.class);
    private static final Map<Status, String> HINTS = Map.of(
            Status.FORBIDDEN, "viewers may read, and only admins may make changes",
            Status.NOT_FOUND, "no such route; /onos/v1/docs lists them, and a / in a name is written %2F",
            Status.METHOD_NOT_ALLOWED, "this route does not take that method; the Allow header lists its methods");

    @Override
    public Response toResponse(Exception failure) {
        if (failure instanceof MalformedChainException) {
            MalformedChainException malformed = (MalformedChainException) failure;
            ObjectNode error = error(Status.BAD_REQUEST, failure.getMessage()).put("chain", malformed.chain());
            return Answers.of(Status.BAD_REQUEST, locate(error, malformed.fault()));
        } else if (failure instanceof InputException) {
            ObjectNode error = error(Status.BAD_REQUEST, failure.getMessage());
            return Answers.of(Status.BAD_REQUEST, locate(error, (InputException) failure));
        } else if (failure instanceof InvalidChainException) {
            InvalidChainException invalid = (InvalidChainException) failure;
            ObjectNode error = error(Status.BAD_REQUEST, failure.getMessage())
                    .put("field", invalid.field())
                    .put("value", TextNode.valueOf(invalid.value()).toString());
            return Answers.of(Status.BAD_REQUEST, error.put("remedy", invalid.remedy()));
        } else if (failure instanceof RefusedRequest) {
            RefusedRequest refusal = (RefusedRequest) failure;
            ObjectNode error = error(refusal.status(), failure.getMessage());
            return Answers.of(refusal.status(), error.put("remedy", refusal.remedy()));
        } else if (failure instanceof ChainConflictException) {
            return Answers.of(Status.CONFLICT, error(Status.CONFLICT, failure.getMessage()));
        } else if (failure instanceof ChainUnavailableException) {
            return unavailable(failure.getMessage());
        } else if (failure instanceof ServiceNotFoundException) {
            return unavailable("Chainloom is starting or stopping; try again, and see ONOS's log if this lasts");
        } else if (failure instanceof WebApplicationException) {
            Response plain = ((WebApplicationException) failure).getResponse();
            Status status = plain.getStatusInfo().toEnum();
            ObjectNode error = error(status, HINTS.getOrDefault(status, status.getReasonPhrase()));
            return Answers.with(Response.fromResponse(plain), error);
        } else if (failure instanceof IOException) {
            return Answers.of(Status.BAD_REQUEST, error(Status.BAD_REQUEST, "the body broke off; send it again"));
        }
        LOG.error("A REST request failed", failure);
        return Answers.of(
                Status.INTERNAL_SERVER_ERROR,
                error(Status.INTERNAL_SERVER_ERROR, "Chainloom failed unexpectedly; ONOS's log has the cause"));
    }

    static ObjectNode error(Status status, String message) {
        return Trees.object().put("code", status.getStatusCode()).put("message", message);
    }

    private static ObjectNode locate(ObjectNode error, InputException fault) {
        fault.field().ifPresent(field -> error.put("field", field));
        fault.position().ifPresent(position -> error.put("position", position));
        fault.value().ifPresent(value -> error.put("value", value));
        return fault.remedy().isEmpty() ? error : error.put("remedy", fault.remedy());
    }

    private static Response unavailable(String message) {
        return Answers.with(
                Response.status(Status.SERVICE_UNAVAILABLE).header(HttpHeaders.RETRY_AFTER, 1),
                error(Status.SERVICE_UNAVAILABLE, message));
    }
}
