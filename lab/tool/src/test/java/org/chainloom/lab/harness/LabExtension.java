package org.chainloom.lab.harness;

import java.time.LocalDateTime;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.platform.commons.support.AnnotationSupport;

/** Gives each test a clean lab of the kind that its class asks for, and prints how it went. */
final class LabExtension
        implements ExecutionCondition, BeforeAllCallback, BeforeEachCallback, AfterEachCallback, ParameterResolver {
    private long start;
    private long resetNanos;

    private static Labs labs(ExtensionContext context) {
        return context.getRoot()
                .getStore(Namespace.GLOBAL)
                .getOrComputeIfAbsent(Labs.class, key -> new Labs(), Labs.class);
    }

    private static InLab.Kind kind(ExtensionContext context) {
        return AnnotationSupport.findAnnotation(
                        context.getRequiredTestClass(), InLab.class, context.getEnclosingTestClasses())
                .orElseThrow()
                .value();
    }

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        return labs(context)
                .obstacle(kind(context))
                .map(reason -> {
                    System.err.println("SKIPPED " + context.getDisplayName() + ": " + reason);
                    return ConditionEvaluationResult.disabled(reason);
                })
                .orElse(ConditionEvaluationResult.enabled("Its lab can run"));
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        labs(context).provide(kind(context));
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        start = System.nanoTime();
        labs(context).reset(kind(context));
        resetNanos = System.nanoTime() - start;
    }

    @Override
    public void afterEach(ExtensionContext context) {
        boolean failed = context.getExecutionException().isPresent();
        System.out.printf(
                "%-6s %5.1f s (reset %4.1f s)  %s.%s%s%n",
                failed ? "FAILED" : "ok",
                (System.nanoTime() - start) / 1e9,
                resetNanos / 1e9,
                context.getRequiredTestClass().getSimpleName(),
                context.getRequiredTestMethod().getName(),
                context.getDisplayName().startsWith("[") ? " " + context.getDisplayName() : "");
        if (failed) {
            System.out.println(
                    labs(context).lab().postMortem(LocalDateTime.now().minusNanos(System.nanoTime() - start)));
        }
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == TestLab.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return labs(context).lab();
    }
}
