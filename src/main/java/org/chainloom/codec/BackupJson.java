package org.chainloom.codec;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Lists;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chainloom.api.Backup;
import org.chainloom.api.Chain;
import org.chainloom.api.Restoration;
import org.chainloom.text.Field;
import org.chainloom.text.Fields;
import org.chainloom.text.InputException;
import org.chainloom.text.Json;
import org.chainloom.text.Words;

/** Reads and writes a {@link Backup}. */
public final class BackupJson {
    public static final int MAX_BYTES = Json.MAX_BYTES;

    private static final String MARK = "chainloomBackup";
    private static final int VERSION = 1;

    private BackupJson() {}

    public static ObjectNode write(Backup backup) {
        ObjectNode json = Trees.object().put(MARK, VERSION).setAll(FunctionsJson.write(backup.functions()));
        json.set("chains", Trees.list(backup.chains(), ChainJson::write));
        return json.set("drained", Trees.texts(backup.drained()));
    }

    /** Every part is required, since a restore removes what is left out. Only a backup is quoted in an error. */
    public static Backup read(Field document) {
        if (!document.has(MARK)) {
            throw new InputException(
                    "this is not a backup, as it has no \"" + MARK + '"',
                    "give what chain-backup or GET /backup wrote; chain-load and POST /chains take a list of chains");
        }
        Field version = document.someFields(MARK).required(MARK);
        if (version.integer(1, Integer.MAX_VALUE) > VERSION) {
            throw version.invalid("is a later format", "restore it with the release that wrote it, or a later one");
        }
        Fields fields = document.fields(MARK, FunctionsJson.KEY, "chains", "drained");
        return Faults.within(
                document,
                () -> new Backup(
                        FunctionsJson.read(fields.required(FunctionsJson.KEY)),
                        chains(fields.required("chains")),
                        Lists.transform(fields.required("drained").items(), id -> Addresses.inFull(id.text()))));
    }

    /** Matches are not checked as a newcomer's are: a chain that was stored must come back, with its warnings. */
    private static List<Chain> chains(Field list) {
        Map<String, Chain> chains = new LinkedHashMap<>();
        for (Field item : list.items()) {
            String name = item.someFields("name").required("name").verbatim();
            try {
                Chain chain = chain(item);
                if (chains.put(chain.name(), chain) != null) {
                    throw item.error("an earlier chain of the backup has this name", "rename or remove one");
                }
            } catch (InputException fault) {
                throw new MalformedChainException(Words.excerpt(name), fault);
            }
        }
        return List.copyOf(chains.values());
    }

    /** As a person would write it, or else as an earlier release may have stored it, which was never with a null. */
    private static Chain chain(Field item) {
        try {
            return ChainJson.read(item);
        } catch (InputException fault) {
            try {
                if (!hasNull(item)) {
                    return StoredChainJson.read(item);
                }
            } catch (IllegalArgumentException neither) {
                fault.addSuppressed(neither);
            }
            throw fault;
        }
    }

    private static boolean hasNull(Field value) {
        if (value.isObject()) {
            return value.entries().values().stream().anyMatch(BackupJson::hasNull);
        }
        return value.isList() ? value.items().stream().anyMatch(BackupJson::hasNull) : value.isNull();
    }

    public static ObjectNode write(Restoration outcome) {
        ObjectNode json = Trees.object();
        json.set("added", Trees.texts(outcome.added()));
        json.set("changed", Trees.texts(outcome.changed()));
        json.set("removed", Trees.texts(outcome.removed()));
        return json.put("functionsChanged", outcome.functionsChanged())
                .put("drainedChanged", outcome.drainedChanged())
                .put("dryRun", outcome.dryRun());
    }
}
