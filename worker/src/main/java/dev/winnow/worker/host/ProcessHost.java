package dev.winnow.worker.host;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.winnow.protocol.Seeding;
import java.util.Map;

/** Hosts a model in any language: each request and each reply is one line of JSON. */
final class ProcessHost implements ModelHost {
    private final ChildProcess process;

    ProcessHost(ChildProcess process) {
        this.process = process;
    }

    @Override
    public void load(String system, Map<String, Object> parameters) throws ModelException {
        JsonNode reply = process.ask(request("load").put("system", system).putPOJO("parameters", parameters));
        if (!reply.path("ok").asBoolean()) {
            throw unexpected(reply, "{\"ok\": true}");
        }
    }

    @Override
    public void sample(Seeding.Seeds seeds, int count, Outputs outputs) throws ModelException {
        ObjectNode request = request("sample");
        ArrayNode indexes = request.putArray("replications");
        ArrayNode seedList = request.putArray("seeds");
        for (int index = outputs.next(); index < outputs.next() + count; index++) {
            indexes.add(index);
            seedList.add(seeds.at(index));
        }
        JsonNode reply = process.ask(request);
        JsonNode values = reply.path("outputs");
        if (!values.isArray() || values.size() != count) {
            throw unexpected(reply, "a list of " + count + " \"outputs\"");
        }
        for (JsonNode value : values) {
            if (!value.isNumber()) {
                throw new ModelException("the output was " + ChildProcess.excerpt(value.toString()) + ", not a number");
            }
            outputs.add(value.doubleValue());
        }
    }

    @Override
    public void close() {
        process.close();
    }

    private static ObjectNode request(String op) {
        return JsonNodeFactory.instance.objectNode().put("op", op);
    }

    private static ModelException unexpected(JsonNode reply, String expected) {
        String cause = reply.hasNonNull("error")
                ? ChildProcess.excerpt(
                        reply.get("error").isTextual() ? reply.get("error").asText() : reply.toString())
                : "the reply should have been " + expected + ", but was " + ChildProcess.excerpt(reply.toString());
        return new ModelException(cause, ModelException.Blame.ANY);
    }
}
