// Each position has the value and the gradient of the nearest voxel.

vec4 filteredWithGradient(vec3 position) {
    return trilinearWithGradient(floor(position + 0.4999));
}

float filteredValue(vec3 position) {
    return trilinearValue(floor(position + 0.4999));
}
