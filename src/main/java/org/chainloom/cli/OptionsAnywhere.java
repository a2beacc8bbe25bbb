package org.chainloom.cli;

import com.google.common.collect.Lists;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.CommandLine;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.parsing.DefaultParser;

/** Moves a command's options before its arguments. Karaf takes an option that follows an argument for an argument. */
@Service
public final class OptionsAnywhere extends DefaultParser {
    private static final List<Class<? extends ChainCommand>> COMMANDS = List.of(
            ChainAddCommand.class,
            ChainDrainCommand.class,
            ChainLoadCommand.class,
            ChainRemoveCommand.class,
            ChainsCommand.class,
            ChainTraceCommand.class,
            ChainUndrainCommand.class,
            ChainWhatIfCommand.class);
    /** Quotes, escapes and brackets stay as they were typed. */
    private static final Pattern WORD = Pattern.compile(
            "(?:\\\\.|'[^']*+'|\"(?:\\\\.|[^\"\\\\]++)*+\"|\\([^()]*+\\)|[^\\s'\"\\\\(){}\\[\\]#]++)++");

    @Override
    public String preprocess(Session session, CommandLine line) {
        return reorder(line.getBuffer());
    }

    /** A script, or a line with more of the shell's syntax than {@link #WORD} knows, is left as it is. */
    static String reorder(String line) {
        if (line.isBlank()
                || line.strip().contains("\n")
                || !WORD.matcher(line).replaceAll("").isBlank()) {
            return line;
        }
        Iterator<String> words =
                WORD.matcher(line).results().map(MatchResult::group).iterator();
        List<String> front = Lists.newArrayList(words.next());
        Map<String, Boolean> takesValue = options(front.get(0).replaceFirst("^onos:", ""));
        List<String> back = new ArrayList<>();
        while (words.hasNext()) {
            String word = words.next();
            if (word.equals("--")) {
                front.add(word);
                words.forEachRemaining(back::add);
            } else if (!takesValue.containsKey(word.replaceFirst("=.*", ""))) {
                back.add(word);
            } else if (!takesValue.getOrDefault(word, false)) {
                front.add(word);
            } else if (words.hasNext()) {
                front.addAll(List.of(word, words.next()));
            } else {
                // Alone, Karaf says that its value is missing; in front, it would take an argument as its value.
                return front.get(0) + " " + word;
            }
        }
        front.addAll(back);
        return String.join(" ", front);
    }

    /** Whether each of a command's options takes a value, by name and by alias. */
    private static Map<String, Boolean> options(String command) {
        Map<String, Boolean> options = new HashMap<>(Map.of("--help", false));
        Class<?> type = COMMANDS.stream()
                .filter(known -> known.getAnnotation(Command.class).name().equals(command))
                .findAny()
                .orElse(null);
        for (; type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                Option option = field.getAnnotation(Option.class);
                if (option != null) {
                    Lists.asList(option.name(), option.aliases())
                            .forEach(name -> options.put(name, field.getType() != boolean.class));
                }
            }
        }
        return options;
    }
}
