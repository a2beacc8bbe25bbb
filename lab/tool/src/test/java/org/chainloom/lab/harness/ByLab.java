package org.chainloom.lab.harness;

import java.util.Comparator;
import org.junit.jupiter.api.ClassDescriptor;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.ClassOrdererContext;
import org.junit.jupiter.api.Order;

/** Runs the classes that share a lab together, so that it boots once; among them, by {@link Order} and name. */
public final class ByLab implements ClassOrderer {
    @Override
    public void orderClasses(ClassOrdererContext context) {
        context.getClassDescriptors()
                .sort(Comparator.<ClassDescriptor>comparingInt(type -> type.findAnnotation(InLab.class)
                                .map(lab -> lab.value().ordinal())
                                .orElse(-1))
                        .thenComparing(type -> type.findAnnotation(Order.class)
                                .map(Order::value)
                                .orElse(Order.DEFAULT))
                        .thenComparing(ClassDescriptor::getDisplayName));
    }
}
