package org.spanwise.examples.generated;

import java.util.Optional;
import java.util.Random;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyAttributes;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Chooses the cases of a class's properties, and puts the recipe into a failure's message. By default each property runs
 * its own few tries from a fixed seed. The system property {@code spanwise.models} changes that: {@code 2000} runs so many
 * from a fresh seed, {@code 2000@7} from the seed 7, and a recipe runs that one alone.
 */
final class Cases implements AroundPropertyHook {
    private static final String CHOICE =
            System.getProperty("spanwise.models", "").strip();
    private static final boolean COUNTED = CHOICE.matches("\\d+(@-?\\d+)?");

    static Optional<Recipe> given() {
        return CHOICE.isEmpty() || COUNTED ? Optional.empty() : Optional.of(Recipe.parse(CHOICE));
    }

    @Override
    public PropagationMode propagateTo() {
        return PropagationMode.ALL_DESCENDANTS;
    }

    @Override
    public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
        PropertyAttributes attributes = context.attributes();
        attributes.setEdgeCases(EdgeCasesMode.NONE);
        // Each property meets other models.
        long seed = context.targetMethod().getName().hashCode();
        if (COUNTED) {
            String[] words = CHOICE.split("@", -1);
            attributes.setTries(Integer.parseInt(words[0]));
            seed += words.length > 1 ? Long.parseLong(words[1]) : new Random().nextLong();
        } else if (given().isPresent()) {
            attributes.setTries(1);
        }
        attributes.setSeed(Long.toString(seed));
        PropertyExecutionResult result = property.execute();
        if (result.falsifiedParameters().isEmpty() || result.throwable().isEmpty()) {
            return result;
        }
        Throwable cause = result.throwable().get();
        return result.mapToFailed(new AssertionError(
                "-Dspanwise.models='" + result.falsifiedParameters().get().get(0) + "' gives " + cause, cause));
    }
}
