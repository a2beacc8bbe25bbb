package org.chainloom.control.probe;

import com.google.common.base.Splitter;
import com.google.common.io.BaseEncoding;
import java.util.List;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;

/** A probe that has come back, and the port on which it did. */
public final class Echo {
    private static final BaseEncoding TEXT = BaseEncoding.base64();

    final Token token;
    final ConnectPoint port;

    public Echo(Token token, ConnectPoint port) {
        this.token = token;
        this.port = port;
    }

    /** Reads what {@link #write} gave on another node. */
    public static Echo read(String line) {
        List<String> words = Splitter.on(' ').splitToList(line);
        return new Echo(
                Token.read(TEXT.decode(words.get(0))).orElseThrow(),
                new ConnectPoint(DeviceId.deviceId(words.get(1)), PortNumber.portNumber(Long.parseLong(words.get(2)))));
    }

    public String write() {
        return TEXT.encode(token.write()) + " " + port.deviceId() + " "
                + port.port().toLong();
    }
}
