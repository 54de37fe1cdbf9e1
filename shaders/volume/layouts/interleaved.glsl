// Each texel holds a value and its gradient. Positions are in voxel indices.

#include "common/held.glsl"

uniform sampler3D voxels;
uniform vec3 voxelExtent; // In texture coordinates.

vec3 voxelSize = held(voxelExtent);

#ifdef FLOAT_DATA
const float gradientZero = 0.0;
#else
const float gradientZero = 32768.0 / 65535.0;
#endif

// The value, and then the gradient.
vec4 sampleWithGradient(vec3 position) {
    return textureLod(voxels, (position + 0.5) * voxelSize, 0.0) - vec4(0.0, vec3(gradientZero));
}

float sampleValue(vec3 position) {
    return sampleWithGradient(position).x;
}
