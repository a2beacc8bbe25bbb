package org.chainloom.control.onos;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.chainloom.api.ChainUnavailableException;
import org.chainloom.api.FunctionInstance;
import org.chainloom.codec.FunctionsJson;
import org.chainloom.control.backup.FunctionsCopy;
import org.chainloom.network.FunctionsConfig;
import org.chainloom.text.InputException;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.config.NetworkConfigListener;
import org.onosproject.net.config.NetworkConfigService;
import org.onosproject.store.service.StorageException;

/** The functions in ONOS's network config. */
public final class OnosDeclarations implements FunctionsCopy.Declarations {
    private final ApplicationId app;
    private final NetworkConfigService config;
    private final BooleanSupplier active;

    public OnosDeclarations(ApplicationId app, NetworkConfigService config, BooleanSupplier active) {
        this.app = app;
        this.config = config;
        this.active = active;
    }

    /** Tells of every edit, and returns what ends that. */
    public Runnable listen(Runnable onEdit) {
        NetworkConfigListener listener = event -> {
            if (app.equals(event.subject())) {
                onEdit.run();
            }
        };
        config.addListener(listener);
        return () -> config.removeListener(listener);
    }

    /** Deactivating the application hides its config, which is no edit. */
    @Override
    public Optional<List<FunctionInstance>> read() {
        try {
            FunctionsConfig declared = config.getConfig(app, FunctionsConfig.class);
            return Optional.of(declared == null ? List.<FunctionInstance>of() : declared.functions())
                    .filter(functions -> active.getAsBoolean());
        } catch (InputException unreadable) {
            return Optional.empty();
        }
    }

    @Override
    public void write(List<FunctionInstance> functions) {
        try {
            config.applyConfig(
                    FunctionsJson.SUBJECTS,
                    app,
                    FunctionsJson.KEY,
                    FunctionsJson.write(functions).get(FunctionsJson.KEY));
        } catch (StorageException e) {
            throw new ChainUnavailableException("network config did not take the functions (" + e + "); try again", e);
        }
    }
}
