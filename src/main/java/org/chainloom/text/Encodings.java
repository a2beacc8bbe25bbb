package org.chainloom.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Utf8;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the encoding of a text file that starts with an ASCII character or a byte-order mark. */
public final class Encodings {
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final char REPLACEMENT = '\uFFFD';
    private static final int ANY = -1;
    private static final Charset WESTERN = Charset.forName("windows-1252");
    /** A whole word of another script, a byte that Windows-1252 lacks, or a character in UTF-8. */
    private static final String NOT_WESTERN =
            "[\\x80-\\xFF]{4}|[\\x81\\x8D\\x8F\\x90\\x9D]|[\\xC2-\\xDE][\\x80-\\xBF]|[\\xE0-\\xEF][\\x80-\\xBF]{2}";

    private Encodings() {}

    /**
     * The text without its byte-order mark. What is not Unicode is read as Windows-1252, which covers Latin-1.
     *
     * @throws InputException if that gives no Western text, so that the code page would be a guess
     */
    public static String decode(byte[] bytes) {
        if (isLegacy(bytes)) {
            String raw = new String(bytes, ISO_8859_1);
            Matcher foreign = Pattern.compile(NOT_WESTERN).matcher(raw);
            if (foreign.find()) {
                long line = 1
                        + raw.chars()
                                .limit(foreign.start())
                                .filter(c -> c == '\n')
                                .count();
                throw new InputException(
                        "the encoding is ambiguous: the input is not all UTF-8, and line " + line
                                + " is not in Windows-1252",
                        "save it as UTF-8");
            }
        }
        return decode(bytes, WESTERN);
    }

    /** As {@link #decode(byte[])}, where the code page of what is not Unicode is declared or does not matter. */
    public static String decode(byte[] bytes, Charset codePage) {
        Charset charset = unicodeForm(bytes);
        String text = new String(bytes, charset);
        if (text.indexOf(REPLACEMENT) < 0 || isValid(bytes, charset)) {
            return withoutMark(text);
        }
        if (!charset.equals(UTF_8) || text.charAt(0) == BYTE_ORDER_MARK) {
            throw new InputException(
                    "the input starts as " + charset + " but is damaged or cut short", "save it again as UTF-8");
        }
        return new String(bytes, codePage);
    }

    /** Whether {@link #decode} has to assume a code page. */
    public static boolean isLegacy(byte[] bytes) {
        return unicodeForm(bytes).equals(UTF_8) && !Utf8.isWellFormed(bytes);
    }

    static String withoutMark(String text) {
        int start = 0;
        while (start < text.length() && text.charAt(start) == BYTE_ORDER_MARK) {
            start++;
        }
        return text.substring(start);
    }

    private static Charset unicodeForm(byte[] bytes) {
        if (startsWith(bytes, 0, 0, ANY, ANY)) {
            return Charset.forName("UTF-32BE");
        }
        if (startsWith(bytes, ANY, ANY, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith(bytes, 0xFE, 0xFF) || startsWith(bytes, 0, ANY)) {
            return UTF_16BE;
        }
        return startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, ANY, 0) ? UTF_16LE : UTF_8;
    }

    private static boolean startsWith(byte[] bytes, int... pattern) {
        for (int i = 0; i < pattern.length; i++) {
            if (i == bytes.length || (pattern[i] != ANY && pattern[i] != Byte.toUnsignedInt(bytes[i]))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isValid(byte[] bytes, Charset charset) {
        try {
            charset.newDecoder().decode(ByteBuffer.wrap(bytes));
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }
}
