package org.spanwise.aero.rotor;

import java.util.function.Consumer;
import org.spanwise.aero.Atmosphere;
import org.spanwise.aero.Wind;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Options;
import org.spanwise.core.internal.Require;

/**
 * How a {@link Rotor} runs: its speed, its pitch and the oncoming air. Tilt, yaw and shear take the hub's x axis as up
 * before it is tilted, as on a turbine or a propeller. Immutable.
 */
public final class OperatingPoint {
    final double rate;
    /** The oncoming air's speed along the untilted z axis. */
    final double wind;

    final Choices options;

    static final class Choices extends Options<Choices> {
        double collective;
        double cosine;
        double sine;
        double tilt;
        double yaw;
        double shear;
        double hubHeight = 1;
        Atmosphere air = Atmosphere.SEA_LEVEL;
    }

    private OperatingPoint(double rate, double wind, Choices options) {
        this.rate = rate;
        this.wind = wind;
        this.options = options;
    }

    private OperatingPoint with(Consumer<Choices> change) {
        return new OperatingPoint(rate, wind, options.with(change));
    }

    /** Returns a rotor in still air at a rate in rad/s. */
    public static OperatingPoint hover(double rate) {
        return climb(rate, 0);
    }

    /** Returns a helicopter rotor or propeller that moves along its thrust at a speed in m/s, negative in descent. */
    public static OperatingPoint climb(double rate, double speed) {
        return turbine(rate, -Require.finite("speed", speed));
    }

    /** Returns a turbine at a rate in rad/s, in a wind in m/s. */
    public static OperatingPoint turbine(double rate, double wind) {
        return new OperatingPoint(Require.finite("rate", rate), Require.finite("wind", wind), new Choices());
    }

    /** Sets the pitch added to every section, nose up, rad. */
    public OperatingPoint collective(double angle) {
        return with(copy -> copy.collective = angle("collective", angle));
    }

    /** Sets a turbine's blade pitch towards feather, rad, which is minus the collective. */
    public OperatingPoint feather(double angle) {
        return collective(-angle("the pitch", angle));
    }

    /** Adds a pitch of cosine·cos ψ + sine·sin ψ at azimuth ψ, nose up, rad. */
    public OperatingPoint cyclic(double cosine, double sine) {
        return with(copy -> {
            copy.cosine = angle("cosine", cosine);
            copy.sine = angle("sine", sine);
        });
    }

    /** Tilts the shaft so that its z axis points down by an angle, rad: positive raises the nose of an upwind turbine. */
    public OperatingPoint tilt(double angle) {
        return with(copy -> copy.tilt = angle("tilt", angle));
    }

    /** Turns the shaft out of the wind, right-handedly about the vertical, rad. */
    public OperatingPoint yaw(double angle) {
        return with(copy -> copy.yaw = angle("yaw", angle));
    }

    /** Makes the wind grow as height to a power, given the height of the hub, m. */
    public OperatingPoint shear(double exponent, double hubHeight) {
        return with(copy -> {
            copy.shear = Require.within("exponent", exponent, -1, 1);
            copy.hubHeight = Require.positive("hubHeight", hubHeight);
        });
    }

    /** Sets the air's properties; the default is sea level. It must be still, because this point gives the wind. */
    public OperatingPoint air(Atmosphere air) {
        if (!air.wind().equals(Wind.CALM) || !air.stream().equals(Atmosphere.SEA_LEVEL.stream())) {
            throw new IllegalArgumentException("An operating point gives the wind itself, so its air must be still");
        }
        return with(copy -> copy.air = air);
    }

    boolean isAxisymmetric() {
        return options.cosine == 0 && options.sine == 0 && options.tilt == 0 && options.yaw == 0 && options.shear == 0;
    }

    private static double angle(String name, double angle) {
        return Require.within(name + ", in radians,", angle, -Math.PI, Math.PI);
    }

    @Override
    public String toString() {
        return Numbers.brief(rate) + " rad/s, wind " + Numbers.brief(wind) + " m/s, collective "
                + Numbers.brief(options.collective) + " rad";
    }
}
