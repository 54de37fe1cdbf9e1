// Leaps over empty space with the Chebyshev distance map. It skips whole samples, so those that
// are taken lie exactly where they would without it.
#include "common/held.glsl"
#include "volume/ray.glsl"

uniform usamplerBuffer distanceMap;
uniform vec3 blockGrid;

float blocksPerVoxel = held(blockGrid.x);
vec2 blockStrides = held(blockGrid).yz;

// What stays the same along a ray.
struct Leaper {
    vec3 exitFace;        // 1 on the axes along which the ray rises, and else 0.
    vec3 samplesPerBlock; // Signed.
};

Leaper leaperOf(Ray ray) {
    vec3 samplesPerBlock = safeInverse(ray.stride * blocksPerVoxel);
    return Leaper(step(0.0, samplesPerBlock), samplesPerBlock);
}

// How far on, in samples, the ray is certain to be empty. Negative if it may not be even here.
float emptyReach(Ray ray, Leaper leaper, float index) {
    vec3 position = positionOf(ray, index) * blocksPerVoxel;
    vec3 block = trunc(position);
    float reach = float(int(texelFetch(distanceMap, int(block.x + dot(block.yz, blockStrides))).r));
    // The empty cube is this block and reach - 1 more on every side.
    vec3 toFaces = (block + leaper.exitFace - position) * leaper.samplesPerBlock +
                   (reach - 1.0) * abs(leaper.samplesPerBlock);
    return reach > 0.0 ? max(least(toFaces), 0.0) : -1.0;
}

// How many samples from this one on are certain to be empty.
float emptySamples(Ray ray, Leaper leaper, float index) {
#ifdef PRE_INTEGRATED
    // Each stands for the segment that ends at it, all of which must be.
    float start = max(index - 1.0, ray.entry);
    return max(floor(start + emptyReach(ray, leaper, start)) - index + 1.0, 0.0);
#else
    return trunc(emptyReach(ray, leaper, index)) + 1.0;
#endif
}
