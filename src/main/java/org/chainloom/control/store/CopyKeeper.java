package org.chainloom.control.store;

/** Keeps the store's contents somewhere else, and so can tell when the store has lost some. */
public interface CopyKeeper {
    /** Keeps nothing, and takes the store at its word. */
    CopyKeeper NONE = new CopyKeeper() {
        @Override
        public boolean agreesWith(VersionVector stored) {
            return true;
        }

        @Override
        public Contents mend(Contents stored) {
            return stored;
        }

        @Override
        public void follow(Head head, WantedRecords wanted) {}

        @Override
        public void spread(Head head) {}
    };

    /** Whether a store that has come this far has every change that is kept. Ask it in a turn for a sure answer. */
    boolean agreesWith(VersionVector stored);

    /**
     * Returns what the store should hold.
     *
     * @throws org.chainloom.api.ChainUnavailableException while that cannot be told yet
     */
    Contents mend(Contents stored);

    /** Keeps the records on this node, if they are as the head describes them. */
    void follow(Head head, WantedRecords wanted);

    /** Has the other nodes follow, and waits for those that can. */
    void spread(Head head);
}
