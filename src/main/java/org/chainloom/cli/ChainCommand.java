package org.chainloom.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.security.AccessController;
import java.security.Principal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.security.auth.Subject;
import org.apache.karaf.shell.support.CommandException;
import org.chainloom.api.ChainConflictException;
import org.chainloom.api.ChainInsightService;
import org.chainloom.api.ChainService;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.ChainUnavailableException;
import org.chainloom.text.Field;
import org.chainloom.text.InputException;
import org.chainloom.text.Words;
import org.onlab.osgi.ServiceNotFoundException;
import org.onosproject.cli.AbstractShellCommand;

/**
 * What all commands share: access control, errors and output. Karaf lets every user run a command that its ACL file
 * does not list, and ONOS's file lists only ONOS's own, so the roles are checked here.
 */
public abstract class ChainCommand extends AbstractShellCommand {
    private static final String ADMIN = "admin";
    private static final String VIEWER = "viewer";
    /** Karaf's, which is not exported to bundles under every configuration, hence by name. */
    private static final String ROLE_PRINCIPAL = "org.apache.karaf.jaas.boot.principal.RolePrincipal";

    /** What a command may do, and so who may run it. */
    enum Access {
        READ,
        CHANGE
    }

    private final Access access;

    ChainCommand(Access access) {
        this.access = access;
    }

    abstract void run() throws IOException;

    /** A refusal is thrown on, so that it ends a script and sets the exit status. */
    @Override
    protected final void doExecute() throws CommandException, IOException {
        Set<String> roles = roles();
        if (!roles.contains(ADMIN) && !(access == Access.READ && roles.contains(VIEWER))) {
            throw refusal("this command needs the role " + (access == Access.READ ? VIEWER : ADMIN));
        }
        try {
            run();
        } catch (IllegalArgumentException | ChainConflictException | ChainUnavailableException e) {
            throw refusal(e.getMessage());
        } catch (ServiceNotFoundException e) {
            throw refusal("Chainloom is starting or stopping; try again, and see ONOS's log if this lasts");
        }
    }

    private static Set<String> roles() {
        Subject user = Subject.getSubject(AccessController.getContext());
        return Stream.ofNullable(user)
                .flatMap(subject -> List.copyOf(subject.getPrincipals()).stream())
                .filter(principal -> principal.getClass().getName().equals(ROLE_PRINCIPAL))
                .map(Principal::getName)
                .collect(Collectors.toSet());
    }

    private static CommandException refusal(String message) {
        String line = "Error: " + Words.printable(message);
        return new CommandException(line, line);
    }

    final ChainService chains() {
        return get(ChainService.class);
    }

    final ChainInsightService insight() {
        return get(ChainInsightService.class);
    }

    final ChainStatus require(String name) {
        return chains().chain(name)
                .orElseThrow(() -> new InputException(
                        "no chain is named \"" + Words.excerpt(name) + '"',
                        Words.nearest(name, Lists.transform(chains().chains(), ChainStatus::name))
                                .map(nearest -> "did you mean \"" + nearest + "\"?")
                                .orElse("the command chains lists them")));
    }

    /** Prints the JSON if it was asked for, and else the lines, in which nothing can steer the terminal. */
    final void answer(Supplier<JsonNode> json, Supplier<List<String>> lines) {
        if (outputJson()) {
            printJson(json.get().toPrettyString());
        } else {
            print("%s", lines.get().stream().map(Words::printable).collect(Collectors.joining(System.lineSeparator())));
        }
    }

    /** In ASCII, which survives whatever encoding the shell's streams have. */
    final void printJson(String json) {
        StringBuilder ascii = new StringBuilder();
        json.strip().chars().forEach(c -> ascii.append(c > '~' ? String.format("\\u%04x", c) : Character.toString(c)));
        print("%s", ascii);
    }

    /** An option that may have been left out, to be read like any other input. */
    static Optional<Field> option(String name, String value) {
        return Optional.ofNullable(value).map(text -> Field.of(name, text));
    }
}
