// Blinn-Phong lighting of a medium by its gradient, the same from either side.
#include "common/held.glsl"
#include "volume/ray.glsl"

uniform mat3 gradientToView; // If the grid is sheared.
uniform vec3 gradientScale;  // If it is not.
uniform mat3 viewToGrid;
uniform vec3 toLight;
uniform vec4 finish;

float ambient = held(finish.x);
float diffuse = held(finish.y);
float specular = held(finish.z);
float shininess = held(finish.w);
vec3 heldGradientScale = held(gradientScale);
mat3 heldGradientToView = held(gradientToView);

// What stays the same along a ray, in the axes that scaledGradient gives.
struct Lighting {
    vec3 toLight;
    vec3 halfway;
    vec3 toEye;
};

Lighting lightingOf(Ray ray) {
#ifdef SHEARED
    mat3 viewToLighting = mat3(1.0);
#else
    mat3 viewToLighting = viewToGrid;
#endif
    return Lighting(viewToLighting * toLight, viewToLighting * normalize(toLight + ray.toEye),
                    viewToLighting * ray.toEye);
}

// In units of a gradient that is too weak to have a direction.
vec3 scaledGradient(vec3 gradient) {
#ifdef SHEARED
    vec3 scaled = heldGradientToView * gradient;
#else
    vec3 scaled = heldGradientScale * gradient;
#endif
#ifdef FLOAT_DATA
    float size = dot(scaled, scaled);
    scaled = isnan(size) || isinf(size) ? vec3(0.0) : scaled;
#endif
    return scaled;
}

// cos^n, as (1 + n (cos - 1) / 16)^16, at a third of the cost. It is within 0.02 of it for n of 10
// and up.
float highlight(float cosine) {
    float lobe = max(1.0 + (cosine - 1.0) * (shininess / 16.0), 0.0);
    lobe *= lobe;
    lobe *= lobe;
    lobe *= lobe;
    return lobe * lobe;
}

// A uniform medium has no normal, and gets the mean of |cos| over all of them, which is a half.
vec3 shade(vec3 color, vec3 gradient, Lighting lighting) {
    vec3 g = scaledGradient(gradient);
    float flatness = inversesqrt(dot(g, g) + 1.0);
    float facing = (abs(dot(g, lighting.toLight)) + 0.5 * flatness) * flatness;
    return color * (ambient + diffuse * facing) +
           specular * highlight(abs(dot(g, lighting.halfway)) * flatness);
}
