package org.spanwise.contact.internal.geometry;

/** The largest of several distances, with the direction in which a point of the first core must move to increase it. */
public final class Margin {
    public double value;
    public final Vec direction = new Vec();
    public final Vec point = new Vec();

    public Margin reset(double floor) {
        value = floor;
        direction.clear();
        point.clear();
        return this;
    }

    public void raise(double candidate, double sign, Vec along, Vec at) {
        if (candidate > value) {
            value = candidate;
            direction.set(along).scale(sign);
            point.set(at);
        }
    }
}
