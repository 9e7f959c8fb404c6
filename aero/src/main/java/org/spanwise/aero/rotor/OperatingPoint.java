package org.spanwise.aero.rotor;

import org.spanwise.aero.Atmosphere;
import org.spanwise.aero.Wind;
import org.spanwise.core.internal.Numbers;
import org.spanwise.core.internal.Require;

/**
 * How a {@link Rotor} runs: its speed, its pitch and the oncoming air. Tilt, yaw and shear take the hub's x axis as up
 * before it is tilted, as on a turbine or a propeller. Immutable.
 */
public final class OperatingPoint {
    final double rate;
    /** The oncoming air's speed along the untilted z axis. */
    final double wind;

    final double collective;
    final double cosine;
    final double sine;
    final double tilt;
    final double yaw;
    final double shear;
    final double hubHeight;
    final Atmosphere air;

    private OperatingPoint(
            double rate,
            double wind,
            double collective,
            double cosine,
            double sine,
            double tilt,
            double yaw,
            double shear,
            double hubHeight,
            Atmosphere air) {
        this.rate = rate;
        this.wind = wind;
        this.collective = collective;
        this.cosine = cosine;
        this.sine = sine;
        this.tilt = tilt;
        this.yaw = yaw;
        this.shear = shear;
        this.hubHeight = hubHeight;
        this.air = air;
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
        return new OperatingPoint(
                Require.finite("rate", rate), Require.finite("wind", wind), 0, 0, 0, 0, 0, 0, 1, Atmosphere.SEA_LEVEL);
    }

    /** Sets the pitch added to every section, nose up, rad. */
    public OperatingPoint collective(double angle) {
        return new OperatingPoint(
                rate, wind, angle("collective", angle), cosine, sine, tilt, yaw, shear, hubHeight, air);
    }

    /** Sets a turbine's blade pitch towards feather, rad, which is minus the collective. */
    public OperatingPoint feather(double angle) {
        return collective(-angle("the pitch", angle));
    }

    /** Adds a pitch of cosine·cos ψ + sine·sin ψ at azimuth ψ, nose up, rad. */
    public OperatingPoint cyclic(double cosine, double sine) {
        return new OperatingPoint(
                rate, wind, collective, angle("cosine", cosine), angle("sine", sine), tilt, yaw, shear, hubHeight, air);
    }

    /** Tilts the shaft so that its z axis points down by an angle, rad: positive raises the nose of an upwind turbine. */
    public OperatingPoint tilt(double angle) {
        return new OperatingPoint(
                rate, wind, collective, cosine, sine, angle("tilt", angle), yaw, shear, hubHeight, air);
    }

    /** Turns the shaft out of the wind, right-handedly about the vertical, rad. */
    public OperatingPoint yaw(double angle) {
        return new OperatingPoint(
                rate, wind, collective, cosine, sine, tilt, angle("yaw", angle), shear, hubHeight, air);
    }

    /** Makes the wind grow as height to a power, given the height of the hub, m. */
    public OperatingPoint shear(double exponent, double hubHeight) {
        return new OperatingPoint(
                rate,
                wind,
                collective,
                cosine,
                sine,
                tilt,
                yaw,
                Require.within("exponent", exponent, -1, 1),
                Require.positive("hubHeight", hubHeight),
                air);
    }

    /** Sets the air's properties; the default is sea level. It must be still, because this point gives the wind. */
    public OperatingPoint air(Atmosphere air) {
        if (!air.wind().equals(Wind.CALM) || !air.stream().equals(Atmosphere.SEA_LEVEL.stream())) {
            throw new IllegalArgumentException("An operating point gives the wind itself, so its air must be still");
        }
        return new OperatingPoint(rate, wind, collective, cosine, sine, tilt, yaw, shear, hubHeight, air);
    }

    boolean isAxisymmetric() {
        return cosine == 0 && sine == 0 && tilt == 0 && yaw == 0 && shear == 0;
    }

    private static double angle(String name, double angle) {
        return Require.within(name + ", in radians,", angle, -Math.PI, Math.PI);
    }

    @Override
    public String toString() {
        return Numbers.brief(rate) + " rad/s, wind " + Numbers.brief(wind) + " m/s, collective "
                + Numbers.brief(collective) + " rad";
    }
}
