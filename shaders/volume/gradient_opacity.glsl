// Scales opacity by a function of the gradient's magnitude, which brings out boundaries.
#include "common/held.glsl"

uniform samplerBuffer gradientTable;
uniform vec3 gradientTableShape; // Its origin, its entries per unit of magnitude, and its last.
uniform mat3 gradientToMagnitude;
uniform float stepThickness;

vec3 heldTableShape = held(gradientTableShape);
mat3 heldToMagnitude = held(gradientToMagnitude);
float heldThickness = held(stepThickness);

// From the opacity of a unit distance to that of a step.
float withGradientOpacity(float opacity, vec3 gradient) {
    float entry = (length(heldToMagnitude * gradient) - heldTableShape.x) * heldTableShape.y;
    entry = isnan(entry) ? 0.0 : clamp(entry + 0.5, 0.0, heldTableShape.z);
    float scaled = opacity * texelFetch(gradientTable, int(entry)).a;
    return scaled > 0.0 ? 1.0 - pow(max(1.0 - scaled, 1e-30), heldThickness) : 0.0;
}
