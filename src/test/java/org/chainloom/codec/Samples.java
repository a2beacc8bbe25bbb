package org.chainloom.codec;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.chainloom.text.Field;
import org.chainloom.text.InputException;
import org.chainloom.text.Json;

/** JSON with single quotes, which reads better in a test. */
public final class Samples {
    /** The least that a chain needs, without the braces. */
    public static final String WEB =
            "'name': 'web', 'from': 'of:0000000000000001/1', 'to': '00:00:00:00:00:0A/None'," + " 'bandwidth': 50";

    private Samples() {}

    public static String quoted(String json) {
        return json.replace('\'', '"');
    }

    public static Field json(String json) {
        return Json.read(quoted(json));
    }

    public static InputException refusal(ThrowingCallable reading) {
        return catchThrowableOfType(InputException.class, reading);
    }
}
