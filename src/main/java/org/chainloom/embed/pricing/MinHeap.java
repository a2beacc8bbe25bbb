package org.chainloom.embed.pricing;

import java.util.Arrays;

/** A binary heap of ints by double keys. An item whose key falls is pushed again, and its stale entry skipped. */
public final class MinHeap {
    private double[] keys = new double[64];
    private int[] items = new int[64];
    private int size;

    void clear() {
        size = 0;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    double leastKey() {
        return keys[0];
    }

    public void push(int item, double key) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            items = Arrays.copyOf(items, 2 * size);
        }
        int hole = size++;
        while (hole > 0 && keys[(hole - 1) >> 1] > key) {
            int parent = (hole - 1) >> 1;
            keys[hole] = keys[parent];
            items[hole] = items[parent];
            hole = parent;
        }
        keys[hole] = key;
        items[hole] = item;
    }

    public int pop() {
        int least = items[0];
        double key = keys[--size];
        int hole = 0;
        for (int child = 1; child < size; child = 2 * hole + 1) {
            child += keys[child + 1] < keys[child] ? 1 : 0;
            if (keys[child] >= key) {
                break;
            }
            keys[hole] = keys[child];
            items[hole] = items[child];
            hole = child;
        }
        keys[hole] = key;
        items[hole] = items[size];
        return least;
    }
}
