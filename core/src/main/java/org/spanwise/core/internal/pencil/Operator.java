package org.spanwise.core.internal.pencil;

/** A linear map on complex vectors, known only by its products, whose dominant eigenvalues {@link KrylovSchur} finds. */
public interface Operator {
    int size();

    /** Returns the product as a new vector. */
    ComplexVector apply(ComplexVector vector);
}
