// Trilinear reconstruction. The layout comes before, as it does for all filters.

// The value, and then the gradient.
vec4 filteredWithGradient(vec3 position) {
    return trilinearWithGradient(position);
}

float filteredValue(vec3 position) {
    return trilinearValue(position);
}
