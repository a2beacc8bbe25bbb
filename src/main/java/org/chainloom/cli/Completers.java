package org.chainloom.cli;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.CommandLine;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.chainloom.api.ChainInsightService;
import org.chainloom.api.ChainService;
import org.chainloom.api.ChainState;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.ChainUnavailableException;
import org.chainloom.api.LinkView;
import org.chainloom.api.SubstrateView;
import org.chainloom.codec.Addresses;
import org.chainloom.codec.MatchJson;
import org.chainloom.text.Words;
import org.onlab.osgi.DefaultServiceDirectory;
import org.onlab.osgi.ServiceNotFoundException;
import org.onosproject.cli.AbstractChoicesCompleter;

/** What the tab key offers. */
public final class Completers {
    private Completers() {}

    /** Offers nothing while the service is away: an error would garble the line being typed. */
    abstract static class Choices extends AbstractChoicesCompleter {
        abstract Stream<?> offer();

        @Override
        protected final List<String> choices() {
            try {
                return offer().map(Object::toString).collect(Collectors.toList());
            } catch (ServiceNotFoundException | ChainUnavailableException e) {
                return List.of();
            }
        }

        static SubstrateView substrate() {
            return DefaultServiceDirectory.getService(ChainInsightService.class).substrate();
        }

        static Stream<Object> places(SubstrateView substrate) {
            return Stream.concat(
                    substrate.functions().stream()
                            .map(function -> function.instance().id()),
                    substrate.devices().stream());
        }
    }

    /** Offers what has been typed. Karaf completes an argument only if it could have completed all those before it. */
    @Service
    public static final class Anything implements Completer {
        @Override
        public int complete(Session shell, CommandLine line, List<String> candidates) {
            String typed = line.getCursorArgument();
            return new StringsCompleter(typed == null ? List.of() : List.of(typed)).complete(shell, line, candidates);
        }
    }

    /** The names of chains. */
    @Service
    public static final class Chains extends Choices {
        @Override
        Stream<?> offer() {
            return DefaultServiceDirectory.getService(ChainService.class).chains().stream()
                    .map(ChainStatus::name);
        }
    }

    /** The states of chains. */
    @Service
    public static final class States extends Choices {
        @Override
        Stream<?> offer() {
            return Arrays.stream(ChainState.values()).map(Words::keyword);
        }
    }

    /** Hosts and their ports; any other port may be typed. */
    @Service
    public static final class Ends extends Choices {
        @Override
        public int complete(Session shell, CommandLine line, List<String> candidates) {
            int position = super.complete(shell, line, candidates);
            return candidates.isEmpty() ? new Anything().complete(shell, line, candidates) : position;
        }

        @Override
        Stream<?> offer() {
            return substrate().hosts().entrySet().stream()
                    .flatMap(host -> Stream.of(host.getKey().toString(), Addresses.write(host.getValue())));
        }
    }

    /** The types of the declared functions. */
    @Service
    public static final class FunctionTypes extends Choices {
        @Override
        Stream<?> offer() {
            return substrate().functions().stream()
                    .map(function -> function.instance().type());
        }
    }

    /** The keys of a match. */
    @Service
    public static final class Headers extends Choices {
        @Override
        Stream<?> offer() {
            return MatchJson.KEYS.stream().map(key -> key + "=");
        }
    }

    /** Function instances and devices. */
    @Service
    public static final class Places extends Choices {
        @Override
        Stream<?> offer() {
            return places(substrate());
        }
    }

    /** Function instances, devices and links. */
    @Service
    public static final class Losses extends Choices {
        @Override
        Stream<?> offer() {
            SubstrateView substrate = substrate();
            return Stream.concat(places(substrate), substrate.links().stream().map(LinkView::hop));
        }
    }

    /** What is under maintenance. */
    @Service
    public static final class Drained extends Choices {
        @Override
        Stream<?> offer() {
            return DefaultServiceDirectory.getService(ChainService.class).drained().stream();
        }
    }
}
