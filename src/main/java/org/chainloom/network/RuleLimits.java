package org.chainloom.network;

import com.google.common.collect.ImmutableMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import org.onosproject.net.DeviceId;

/** The most rules that Chainloom may put on each device. */
public final class RuleLimits {
    public static final RuleLimits NONE = new RuleLimits(Map.of(), OptionalInt.empty());

    private final Map<DeviceId, Integer> byDevice;
    private final OptionalInt others;

    public RuleLimits(Map<DeviceId, Integer> byDevice, OptionalInt others) {
        this.byDevice = ImmutableMap.copyOf(byDevice);
        this.others = others;
    }

    public boolean isEmpty() {
        return byDevice.isEmpty() && others.isEmpty();
    }

    public int of(DeviceId device) {
        return byDevice.getOrDefault(device, others.orElse(Integer.MAX_VALUE));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof RuleLimits
                && byDevice.equals(((RuleLimits) other).byDevice)
                && others.equals(((RuleLimits) other).others);
    }

    @Override
    public int hashCode() {
        return Objects.hash(byDevice, others);
    }
}
