package org.spanwise.core.internal.assembly;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.spanwise.core.internal.Require;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Frame;
import org.spanwise.core.model.Model;
import org.spanwise.core.model.SpinningFrame;
import org.spanwise.core.signal.Input;
import org.spanwise.core.signal.Output;
import org.spanwise.core.signal.Parameter;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Variable;

/** The parts of a model before it is compiled. */
public final class Blueprint implements Model.Builder {
    final Map<String, Component> components = new LinkedHashMap<>();
    final List<Variable> settings = new ArrayList<>();
    final List<Output> outputs = new ArrayList<>();
    final Map<Variable, Signal> connections = new HashMap<>();
    Vector3D gravity = Vector3D.ZERO;

    Blueprint copy() {
        Blueprint copy = new Blueprint();
        copy.components.putAll(components);
        copy.settings.addAll(settings);
        copy.outputs.addAll(outputs);
        copy.connections.putAll(connections);
        copy.gravity = gravity;
        return copy;
    }

    @Override
    public <C extends Component> C add(String name, C component) {
        if (components.putIfAbsent(name, component) != null) {
            throw new IllegalArgumentException("The model already has a component named '" + name + "'");
        }
        return component;
    }

    @Override
    public Model.Builder gravity(Vector3D acceleration) {
        gravity = Require.finite("gravity", acceleration);
        return this;
    }

    @Override
    public SpinningFrame spinningFrame(Vector3D axis, Signal rate) {
        String name = "spinning frame";
        for (int number = 2; components.containsKey(name); number++) {
            name = "spinning frame " + number;
        }
        return add(name, SpinningFrame.about(Frame.GROUND, axis, rate));
    }

    @Override
    public Parameter parameter(String name, double value) {
        return declare(Parameter.of(name, value));
    }

    @Override
    public Input input(String name) {
        return declare(Input.of(name, 0));
    }

    private <V extends Variable> V declare(V setting) {
        if (settings.stream().anyMatch(other -> other.name().equals(setting.name()))) {
            throw new IllegalArgumentException("The model already has a parameter or input named '" + setting + "'");
        }
        settings.add(setting);
        return setting;
    }

    @Override
    public Output output(String name, Signal signal) {
        if (outputs.stream().anyMatch(other -> other.name().equals(name))) {
            throw new IllegalArgumentException("The model already has an output named '" + name + "'");
        }
        Output output = Output.of(name, signal);
        outputs.add(output);
        return output;
    }

    @Override
    public Model.Builder connect(Input input, Signal source) {
        if (connections.putIfAbsent(input, source) != null) {
            throw new IllegalArgumentException("The input '" + input + "' is already connected");
        }
        return this;
    }

    @Override
    public Model build() {
        return new Assembly(copy());
    }
}
