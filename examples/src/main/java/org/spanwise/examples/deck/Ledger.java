package org.spanwise.examples.deck;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.spanwise.contact.Contact;
import org.spanwise.core.model.Component;
import org.spanwise.core.model.Definition;
import org.spanwise.core.signal.Overall;
import org.spanwise.core.signal.Signal;
import org.spanwise.core.signal.Unknown;

/** The energy accounts of a mission, J. Each entry is integrated from forces and speeds, so the balance is a real check. */
public final class Ledger implements Component {
    private final Unknown airWork = Unknown.integral("work of the air", 100);
    private final Unknown shipWork = Unknown.integral("work of the ship", 100);
    private final Unknown gearLoss = Unknown.integral("loss in the gear", 100);
    private final Helicopter aircraft;
    private final List<Contact> contacts;

    Ledger(Helicopter aircraft, List<Contact> contacts) {
        this.aircraft = aircraft;
        this.contacts = contacts;
    }

    /** Returns the work done on the helicopter by its rotors and by drag. */
    public Signal airWork() {
        return airWork;
    }

    /** Returns the work done by the platform and the clamps. */
    public Signal shipWork() {
        return shipWork;
    }

    /** Returns the energy lost in the gear, the struts and the contacts. */
    public Signal dissipated() {
        return contacts.stream().map(Contact::dissipatedEnergy).reduce(gearLoss, Signal::add);
    }

    /** Returns the energy held and lost less the work done, which should stay constant. */
    public Signal balance() {
        return Overall.ENERGY.add(dissipated()).subtract(airWork).subtract(shipWork);
    }

    /** Returns the spread of a recorded {@link #balance} over the greatest of a recorded {@link #dissipated} energy. */
    public static double misfit(double[] balance, double[] dissipated) {
        DoubleSummaryStatistics range = Arrays.stream(balance).summaryStatistics();
        return (range.getMax() - range.getMin())
                / Arrays.stream(dissipated).max().orElseThrow();
    }

    @Override
    public void define(Definition part) {
        part.unknowns(airWork, shipWork, gearLoss);
        part.equations(now -> Stream.of(airWork, shipWork, gearLoss).forEach(sum -> now.add(sum, sum.rateAt(now))));
        book(part, airWork, aircraft.airPower());
        book(part, gearLoss, aircraft.port.dampingPower());
        book(part, gearLoss, aircraft.starboard.dampingPower());
        contacts.forEach(contact -> book(part, shipWork, contact.drivingPower()));
    }

    private static void book(Definition part, Unknown account, Signal power) {
        part.equations(now -> now.add(account, power.at(now).negate()));
    }
}
