package org.spanwise.core.transport;

import org.spanwise.core.model.Component;
import org.spanwise.core.model.Definition;
import org.spanwise.core.model.Frame;
import org.spanwise.core.multibody.Inertia;

/**
 * A point mass that follows a command along a {@link Rail}, as a lift does. The body bears its whole reaction, Coriolis
 * force included, so momentum is conserved. The drive does work, so energy is not.
 */
public final class MovingMass implements Component {
    private final Rail rail;
    private final Inertia inertia;
    private final Command travel;
    private final Frame carriage;

    private MovingMass(Rail rail, Inertia inertia, Command travel) {
        this.rail = rail;
        this.inertia = inertia;
        this.travel = travel;
        carriage = rail.at(travel, travel.rate());
    }

    /** Returns a mass, kg, at a commanded distance along a rail, m. The command need not be added to the model. */
    public static MovingMass on(Rail rail, double mass, Command travel) {
        return new MovingMass(rail, Inertia.point(mass), travel);
    }

    /** Returns the frame that travels with the mass. */
    public Frame frame() {
        return carriage;
    }

    @Override
    public void define(Definition part) {
        travel.define(part);
        inertia.on(carriage).define(part);
        rail.declareEnds(part, travel);
    }
}
