// The sky or the panorama behind the scene.
#include "light/panorama.glsl"

uniform sampler2D backdrop;
uniform vec3 pixelToSlope; // An offset and a factor.
uniform float environmentStrength;

layout(location = 0) out vec4 color;

vec3 texelAt(vec2 place) {
    return textureLod(backdrop, place, 0.0).rgb;
}

// A panorama is much magnified, and a cubic B-spline hides its texels. Four linear samples make one
// (C. Sigg and M. Hadwiger, 2005).
vec3 smoothSample(vec2 place) {
    vec2 size = vec2(textureSize(backdrop, 0));
    vec2 texel = floor(place * size - 0.5);
    vec2 t = place * size - 0.5 - texel;
    vec2 s = 1.0 - t;
    vec2 second = 2.0 / 3.0 - t * t * (1.0 - 0.5 * t);
    vec2 lower = s * s * s / 6.0 + second;
    vec2 low = (texel - 0.5 + second / lower) / size;
    vec2 high = (texel + 1.5 + t * t * t / 6.0 / (1.0 - lower)) / size;
    vec3 above = mix(texelAt(high), texelAt(vec2(low.x, high.y)), lower.x);
    vec3 below = mix(texelAt(vec2(high.x, low.y)), texelAt(low), lower.x);
    return mix(above, below, lower.y);
}

void main() {
    vec3 direction = normalize(vec3((gl_FragCoord.xy + pixelToSlope.xy) * pixelToSlope.z, -1.0));
    vec2 place = placeInPanorama(viewToEnvironment * direction);
    color = vec4(smoothSample(place) * environmentStrength, 1.0);
}
