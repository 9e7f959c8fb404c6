package org.spanwise.autodiff;

import org.hipparchus.Field;

/** The one field of all {@link Real} numbers: its zero and one are constants, which mix with anything. */
enum RealField implements Field<Real> {
    INSTANCE;

    @Override
    public Real getZero() {
        return Real.ZERO;
    }

    @Override
    public Real getOne() {
        return Real.ONE;
    }

    @Override
    public Class<Real> getRuntimeClass() {
        return Real.class;
    }
}
