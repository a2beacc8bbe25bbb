package org.chainloom.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chainloom.api.Chain;
import org.chainloom.api.PortRange;

/**
 * The buckets that a spread chain's connections fall into, by five bits of one port. A set of them is a bit mask. The
 * port's lowest bit is left out, since Linux gives its clients even ports.
 */
public final class Buckets {
    public static final int COUNT = Integer.SIZE;
    public static final int ALL = -1;

    private static final int SHIFT = 1;

    /** The ports whose bits under a mask have a value. */
    public static final class Block {
        private final int value;
        private final int mask;

        public Block(int value, int mask) {
            this.value = value;
            this.mask = mask;
        }

        public int value() {
            return value;
        }

        public int mask() {
            return mask;
        }

        /** The ports that are in both blocks, if there are any. */
        public Optional<Block> intersect(Block other) {
            return ((value ^ other.value) & mask & other.mask) == 0
                    ? Optional.of(new Block(value | other.value, mask | other.mask))
                    : Optional.empty();
        }
    }

    private Buckets() {}

    public static double share(int buckets) {
        return Integer.bitCount(buckets) / (double) COUNT;
    }

    public static boolean holds(int buckets, int port) {
        return (buckets >>> (port >> SHIFT & (COUNT - 1)) & 1) != 0;
    }

    /** Whether a chain's requests are spread by their source port, as they are unless its match fixes that. */
    public static boolean bySourcePort(Chain chain) {
        return !PortRange.areNarrow(chain.match().srcPorts());
    }

    /** The fewest aligned blocks that hold the ports of these buckets and no others. */
    public static List<Block> blocks(int buckets) {
        List<Block> blocks = new ArrayList<>();
        for (int left = buckets; left != 0; ) {
            int first = Integer.numberOfTrailingZeros(left);
            int run = Integer.numberOfTrailingZeros(~(left >>> first));
            int size = Math.min(Integer.lowestOneBit(first | COUNT), Integer.highestOneBit(run));
            blocks.add(new Block(first << SHIFT, (COUNT - size) << SHIFT));
            left &= ~(ALL >>> (COUNT - size) << first);
        }
        return blocks;
    }

    /** The lowest few of some buckets. */
    public static int lowest(int buckets, int count) {
        int rest = buckets;
        for (int i = 0; i < count; i++) {
            rest &= rest - 1;
        }
        return buckets & ~rest;
    }
}
