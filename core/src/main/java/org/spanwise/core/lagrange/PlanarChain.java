package org.spanwise.core.lagrange;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.spanwise.autodiff.Real;
import org.spanwise.core.internal.Require;

/**
 * Uniform links pinned end to end in the x–y plane, as a {@link Lagrangian} (Griffith, 2004). The first pin is at the
 * origin unless the chain is {@linkplain #floating() floating}.
 *
 * <p>A link's angle is that of the line between its pins, from +x towards +y. A flexible link deflects to the left of
 * that line by Σ qⱼ sin(jπx/L). The coordinates are all the angles (rad), then each link's qⱼ (m), then the first pin's x
 * and y (m) if it floats. Deflections must be small, and links do not shorten as they bend, so spin softens them instead
 * of stiffening them: use a beam for a rotor blade. Immutable.
 */
public final class PlanarChain {
    private record Link(double mass, double length, double stiffness, int modes) {}

    private final List<Link> links;
    private final double gravity;
    private final double damping;
    private final boolean floating;

    private PlanarChain(List<Link> links, double gravity, double damping, boolean floating) {
        this.links = links;
        this.gravity = gravity;
        this.damping = damping;
        this.floating = floating;
    }

    /** Returns a chain without links, gravity or damping. */
    public static PlanarChain empty() {
        return new PlanarChain(List.of(), 0, 0, false);
    }

    /** Appends so many rigid rods, each of a mass (kg) and length (m). */
    public PlanarChain rigidLinks(int count, double mass, double length) {
        return append(count, mass, length, 0, 0);
    }

    /** Appends so many flexible links, each of a mass (kg), length (m), bending stiffness (N·m²) and number of modes. */
    public PlanarChain flexibleLinks(int count, double mass, double length, double stiffness, int modes) {
        return append(
                count, mass, length, Require.positive("stiffness", stiffness), Require.atLeast("modes", modes, 0));
    }

    private PlanarChain append(int count, double mass, double length, double stiffness, int modes) {
        Link link = new Link(Require.positive("mass", mass), Require.positive("length", length), stiffness, modes);
        List<Link> longer = new ArrayList<>(links);
        longer.addAll(Collections.nCopies(Require.atLeast("count", count, 1), link));
        return new PlanarChain(longer, gravity, damping, floating);
    }

    /** Sets the acceleration of gravity along −y, m/s². It acts on the deflected shape. */
    public PlanarChain gravity(double acceleration) {
        return new PlanarChain(links, Require.finite("gravity", acceleration), damping, floating);
    }

    /** Puts a damper, N·m·s/rad, between the angles of neighbouring links, and between a pinned base and the first. */
    public PlanarChain jointDamping(double coefficient) {
        return new PlanarChain(links, gravity, Require.nonNegative("damping", coefficient), floating);
    }

    /** Frees the first pin. */
    public PlanarChain floating() {
        return new PlanarChain(links, gravity, damping, true);
    }

    /** Returns the number of coordinates. */
    public int coordinates() {
        return links.size() + links.stream().mapToInt(Link::modes).sum() + (floating ? 2 : 0);
    }

    /** Returns the index of the coordinate of a link's mode. Both are counted from zero. */
    public int mode(int link, int mode) {
        Require.within("link", link, 0, links.size() - 1);
        Require.within("mode", mode, 0, links.get(link).modes - 1);
        return links.size() + links.stream().limit(link).mapToInt(Link::modes).sum() + mode;
    }

    /** Returns x and y of a pin, m. Pin 0 is the base, and the last is the far end of the last link. */
    public Real[] pin(int pin, Real[] q) {
        Require.within("pin", pin, 0, links.size());
        if (q.length != coordinates()) {
            throw new IllegalArgumentException("The chain has " + coordinates() + " coordinates, not " + q.length);
        }
        Real x = floating ? q[q.length - 2] : Real.ZERO;
        Real y = floating ? q[q.length - 1] : Real.ZERO;
        for (int k = 0; k < pin; k++) {
            x = x.add(q[k].cos().multiply(links.get(k).length));
            y = y.add(q[k].sin().multiply(links.get(k).length));
        }
        return new Real[] {x, y};
    }

    /** Returns x and y, m, of the point at a fraction of a link's length. */
    public Real[] point(int link, double fraction, Real[] q) {
        Real[] start = pin(Require.within("link", link, 0, links.size() - 1), q);
        double along = Require.within("fraction", fraction, 0.0, 1.0) * links.get(link).length;
        Real across = Real.ZERO;
        for (int j = 0; j < links.get(link).modes; j++) {
            across = across.add(q[mode(link, j)].multiply(Math.sin((j + 1) * Math.PI * fraction)));
        }
        Real cos = q[link].cos();
        Real sin = q[link].sin();
        return new Real[] {
            start[0].add(cos.multiply(along)).subtract(sin.multiply(across)),
            start[1].add(sin.multiply(along)).add(cos.multiply(across))
        };
    }

    /** Returns the open chain, to which springs, forces and constraints can be added. */
    public Lagrangian lagrangian() {
        Require.atLeast("the number of links", links.size(), 1);
        List<String> names = new ArrayList<>();
        for (int k = 0; k < links.size(); k++) {
            names.add(k, "angle " + (k + 1));
            for (int j = 1; j <= links.get(k).modes; j++) {
                names.add("link " + (k + 1) + " mode " + j);
            }
        }
        names.addAll(floating ? List.of("base x", "base y") : List.of());
        return Lagrangian.of(coordinates(), (t, q, v) -> lagrangian(q, v))
                .dissipation((t, q, v) -> dissipation(v))
                .names(names.toArray(new String[0]));
    }

    /** Returns the chain with its last pin held at an offset from its first, m. The multipliers are that pin's force. */
    public Lagrangian closedAt(double x, double y) {
        Require.finite("x", x);
        Require.finite("y", y);
        return lagrangian().holonomic((t, q) -> {
            Real[] first = pin(0, q);
            Real[] last = pin(links.size(), q);
            return new Real[] {
                last[0].subtract(first[0]).subtract(x),
                last[1].subtract(first[1]).subtract(y)
            };
        });
    }

    private Real lagrangian(Real[] q, Real[] v) {
        Real height = floating ? q[q.length - 1] : Real.ZERO;
        Real vx = floating ? v[q.length - 2] : Real.ZERO;
        Real vy = floating ? v[q.length - 1] : Real.ZERO;
        Real sum = Real.ZERO;
        int at = links.size();
        for (int k = 0; k < links.size(); k++) {
            Link link = links.get(k);
            double m = link.mass;
            double length = link.length;
            // The first moment of mass across the link, and the momentum across it as its first pin sees that.
            Real offset = Real.ZERO;
            Real momentum = v[k].multiply(m * length / 2);
            Real inertia = Real.of(m * length * length / 3);
            for (int j = 1; j <= link.modes; j++, at++) {
                double wave = j * Math.PI;
                double mean = j % 2 == 0 ? 0 : 2 * m / wave;
                double moment = (j % 2 == 0 ? -m : m) * length / wave;
                offset = offset.add(q[at].multiply(mean));
                momentum = momentum.add(v[at].multiply(mean));
                inertia = inertia.add(q[at].square().multiply(m / 2));
                sum = sum.add(v[at].multiply(v[at].multiply(m / 4).add(v[k].multiply(moment))))
                        .subtract(q[at].square().multiply(link.stiffness * length / 4 * Math.pow(wave / length, 4)));
            }
            Real cos = q[k].cos();
            Real sin = q[k].sin();
            Real along = vx.multiply(cos).add(vy.multiply(sin));
            Real across = vy.multiply(cos).subtract(vx.multiply(sin));
            Real lifted = height.multiply(m).add(sin.multiply(m * length / 2)).add(cos.multiply(offset));
            sum = sum.add(vx.square().add(vy.square()).multiply(m / 2))
                    .add(across.multiply(momentum))
                    .subtract(along.multiply(v[k].multiply(offset)))
                    .add(v[k].square().multiply(inertia.multiply(0.5)))
                    .subtract(lifted.multiply(gravity));
            Real speed = v[k].multiply(length);
            height = height.add(sin.multiply(length));
            vx = vx.subtract(speed.multiply(sin));
            vy = vy.add(speed.multiply(cos));
        }
        return sum;
    }

    private Real dissipation(Real[] v) {
        Real sum = floating ? Real.ZERO : v[0].square();
        for (int k = 1; k < links.size(); k++) {
            sum = sum.add(v[k].subtract(v[k - 1]).square());
        }
        return sum.multiply(damping / 2);
    }

    @Override
    public String toString() {
        return "Planar chain of " + links.size() + " links in " + coordinates() + " coordinates";
    }
}
