package org.chainloom.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import org.chainloom.api.Backup;
import org.chainloom.network.Shorthand;
import org.chainloom.text.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackupJsonTest {
    private static final String WEB = "'name':'web','from':'of:1/1','to':'of:2/1','bandwidth':5";

    @Test
    void aBackupReadsBackTheSameEvenWithAMatchThatNewcomersAreRefused() {
        Backup backup = new Backup(
                List.of(Shorthand.function("'id':'fw1', 'type':'firewall', 'capacity':5, 'host':'h9'")),
                List.of(
                        Shorthand.chain("z", "'from':'h1', 'to':'h2', 'bandwidth':1, 'through':['firewall']"),
                        Shorthand.chain(
                                "a",
                                "'from':'h1', 'to':'h2', 'bandwidth':1,"
                                        + " 'match':{'ipProto':'icmp', 'ipDst':'fd00::2'}")),
                Set.of("fw1"));

        assertThat(BackupJson.read(Json.read(BackupJson.write(backup).toString())))
                .isEqualTo(backup);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{'chains':[{WEB}]} | this is not a backup",
                "[] | this is not a backup",
                "{'chainloomBackup':2,'shape':0} | later format",
                "{'chainloomBackup':1,'functions':[],'drained':[]} | chains",
                "{'chainloomBackup':1,'functions':[],'drained':[],'chains':[{WEB},{WEB}]} | has this name",
                "{'chainloomBackup':1,'functions':[],'drained':[],'chains':[{WEB,'thruogh':['ids']}]} | through",
                "{'chainloomBackup':1,'functions':[],'drained':[],'chains':[{WEB,'match':{'dstPort':null}}]} | dstPort"
            })
    void whatWouldRestoreSomethingElseIsRefused(String text, String complaint) {
        String json = text.replace("WEB", WEB).replace('\'', '"');

        assertThatThrownBy(() -> BackupJson.read(Json.read(json)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(complaint);
    }
}
