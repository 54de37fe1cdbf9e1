// Each texel holds a value and its gradient. Positions are in voxel indices.

#include "volume/brick.glsl"

uniform sampler3D voxels;

#ifdef FLOAT_DATA
const float gradientZero = 0.0;
#else
const float gradientZero = 32768.0 / 65535.0;
#endif

// The value, and then the gradient.
vec4 trilinearWithGradient(vec3 position) {
    return textureLod(voxels, textureCoordinates(position), 0.0) - vec4(0.0, vec3(gradientZero));
}

float trilinearValue(vec3 position) {
    return trilinearWithGradient(position).x;
}
