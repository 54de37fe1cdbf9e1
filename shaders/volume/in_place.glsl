// Samples of a volume that is not deformed. A filter comes before.

// The value, and then the gradient.
vec4 sampleWithGradient(vec3 position) {
    return filteredWithGradient(position);
}

float sampleValue(vec3 position) {
    return filteredValue(position);
}

// These are for the last sample: where in the grid it is from, and its gradient as it is to be lit.
vec3 sourceOf(vec3 position) {
    return position;
}

vec3 seenGradient(vec3 gradient) {
    return gradient;
}
