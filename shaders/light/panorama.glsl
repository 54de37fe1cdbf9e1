// Directions in an equirectangular picture, as core/light/radiance_map.h lays it out.
#include "common/math.glsl"

uniform mat3 viewToEnvironment;

// `direction` is in the environment's axes, and of unit length.
vec2 placeInPanorama(vec3 direction) {
    float around = direction.xy == vec2(0.0) ? 0.0 : atan(direction.x, direction.y);
    return vec2(around / (2.0 * pi) + 0.5, acos(clamp(direction.z, -1.0, 1.0)) / pi);
}
