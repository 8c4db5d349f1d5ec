package org.wmcen;

/**
 * One join of a dendrogram: from this gamma on, two responses' clusters are one.
 *
 * @param first a response's position, from 0
 * @param second a response of another cluster
 */
public record Fusion(int first, int second, double gamma) {}
