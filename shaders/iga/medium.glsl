// Spline solids as one of the media of frame/media.frag. Each sample is inverted, and so has the exact
// field. Their boundary is in the lists, and so no step straddles it.
#include "common/view.glsl"
#include "frame/medium_cuts.glsl"
#include "iga/inversion.glsl"
#include "surface/transfer.glsl"

#define COSTLY_SAMPLES

uniform mat4 viewToOwn;
uniform vec2 tileOrigin;
uniform usamplerBuffer distanceMap;
uniform vec3 sampling; // A step and a unit distance in the scene, and the pass's phase.

vec3 rayOrigin;
vec3 rayDirection; // For a unit of depth.
float lengthPerDepth;
vec2 filledDepths;

float beginRay() {
    vec3 origin = positionAt(gl_FragCoord.xy, 0.0);
    vec3 direction = vec3(perspective * positionAt(gl_FragCoord.xy, 1.0).xy, -1.0);
    rayOrigin = (viewToOwn * vec4(origin, 1.0)).xyz;
    rayDirection = mat3(viewToOwn) * direction;
    lengthPerDepth = length(direction);

    vec3 perCube = safeInverse(rayDirection * toGrid.w);
    vec3 toLow = -inGrid(rayOrigin) * perCube;
    vec3 toHigh = toLow + gridSize * perCube;
    vec2 span = keptDepths(vec2(max(greatest(min(toLow, toHigh)), 0.0), least(max(toLow, toHigh))));
    filledDepths = span.x < span.y ? span : vec2(-1.0);
    return fract(interleavedGradientNoise(gl_FragCoord.xy + tileOrigin) + sampling.z);
}

vec2 ownedDepths() { return vec2(0.0, farAway); }

vec2 depthSpan() { return filledDepths; }

float depthPerStep() { return sampling.x / lengthPerDepth; }

// As volume/leap.glsl does.
float emptyUntil(float depth) {
    vec3 position = inGrid(rayOrigin + depth * rayDirection);
    float reach = float(int(texelFetch(distanceMap, cubeAt(position)).r));
    vec3 perCube = safeInverse(rayDirection * toGrid.w);
    vec3 toFaces = (trunc(clamp(position, vec3(0.0), gridSize - 0.5)) + step(0.0, perCube) -
                    position) * perCube + (reach - 1.0) * abs(perCube);
    return depth + (reach > 0.0 ? max(least(toFaces), 0.0) : 0.0);
}

vec4 absorption(float depth) {
    Inversion here = invert(rayOrigin + depth * rayDirection, 0.06);
    vec4 material = colorOfValue(physical(here.value));
    float halvings = -log2(max(1.0 - material.a, 1e-7)) * lengthPerDepth / sampling.y;
    return here.found ? vec4(material.rgb, 1.0) * halvings : vec4(0.0);
}
