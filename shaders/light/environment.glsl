// The light that comes from all around: with PANORAMA from a picture, and otherwise from a dome
// that is one colour above the camera's horizon and another below.
#include "light/reflectance.glsl"

#ifdef PANORAMA
#include "light/panorama.glsl"

uniform sampler2D reflections;
uniform float roughestLevel;
uniform vec3 diffuseFactors[9];
uniform float environmentStrength;

vec3 diffuseEnvironment(vec3 normal) {
    vec3 n = viewToEnvironment * normal;
    vec3 sum = diffuseFactors[0] + diffuseFactors[1] * n.x + diffuseFactors[2] * n.y +
               diffuseFactors[3] * n.z + diffuseFactors[4] * (n.x * n.y) +
               diffuseFactors[5] * (n.y * n.z) + diffuseFactors[6] * (n.z * n.x) +
               diffuseFactors[7] * (n.x * n.x - n.y * n.y) +
               diffuseFactors[8] * (3.0 * n.z * n.z - 1.0);
    return max(sum, 0.0) * environmentStrength;
}

vec3 mirroredEnvironment(vec3 direction, float roughness) {
    vec2 place = placeInPanorama(viewToEnvironment * direction);
    return textureLod(reflections, place, roughness * roughestLevel).rgb * environmentStrength;
}
#else
uniform vec3 domeAbove;
uniform vec3 domeBelow;

vec3 diffuseEnvironment(vec3 normal) {
    return mix(domeBelow, domeAbove, 0.5 + 0.5 * normal.y);
}

vec3 mirroredEnvironment(vec3 direction, float roughness) {
    float blur = 0.06 + 1.4 * roughness * roughness;
    return mix(domeBelow, domeAbove, smoothstep(-blur, blur, direction.y));
}
#endif

vec3 reflectedEnvironment(Reflector r, float roughness) {
    // A rough lobe leans from the mirror direction towards the normal.
    vec3 direction = normalize(mix(2.0 * r.facing * r.normal - r.toEye, r.normal, r.width));
    return r.bodyAlbedo * diffuseEnvironment(r.normal) +
           r.layerAlbedo * mirroredEnvironment(direction, roughness);
}
