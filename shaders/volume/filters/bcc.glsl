// The B-spline of BCC_ORDER on the body-centred cubic lattice, whose samples are the voxels with
// indices that are all even or all odd. It needs the plain layout.
#include "common/held.glsl"

#define COSTLY_SAMPLES

uniform vec3 lastVoxel;
uniform sampler3D splineTable; // As BccSpline has it.

vec3 lastCube = held(0.5 * (lastVoxel - 1.0));

float sampleOf(vec3 cube, float odd) {
    vec3 voxel = 2.0 * clamp(cube, vec3(0.0), lastCube) + odd;
    return texelFetch(voxels, ivec3(voxel + texelOffset), 0).r;
}

// The value, and then its change over two voxels.
vec4 splineAt(vec3 position) {
#if BCC_ORDER == 0
    vec3 offset = abs(0.5 * position - round(0.5 * position));
    float odd = offset.x + offset.y + offset.z < 0.75 ? 0.0 : 1.0;
    return vec4(sampleOf(round(0.5 * (position - odd)), odd));
#else
    const int shift = (BCC_ORDER + 1) / 2;
    const float reach = float(shift);
    vec4 sum = vec4(0.0);
    vec4 weights = vec4(0.0);
    for (int i = 0; i < 2 << 3 * shift; ++i) {
        float odd = float(i & 1);
        vec3 place = 0.5 * (position - odd);
        vec3 cube = floor(place) + 1.0 - reach + vec3(ivec3(i) >> 1 + ivec3(0, 1, 2) * shift & (1 << shift) - 1);
        vec4 weight = textureLod(splineTable, (abs(place - cube) * (32.0 / reach) + 0.5) / 33.0, 0.0);
        weight.yzw *= sign(place - cube);
        sum += weight * sampleOf(cube, odd);
        weights += weight;
    }
    float value = sum.x / weights.x;
    return vec4(value, sum.yzw - value * weights.yzw);
#endif
}

float filteredValue(vec3 position) {
    return splineAt(position).x;
}

vec4 filteredWithGradient(vec3 position) {
#if BCC_ORDER == 3
    return splineAt(position);
#elif BCC_ORDER == 1
    return vec4(filteredValue(position), trilinearWithGradient(position).yzw);
#else
    return vec4(filteredValue(position), trilinearWithGradient(round(position)).yzw);
#endif
}
