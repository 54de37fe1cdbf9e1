// Voxels in a texture of one channel. Positions are in voxel indices.

#include "volume/brick.glsl"

uniform sampler3D voxels;

float sampleValue(vec3 position) {
    return textureLod(voxels, textureCoordinates(position), 0.0).r;
}

// The value, and then the gradient.
vec4 sampleWithGradient(vec3 p) {
    const vec2 one = vec2(1.0, 0.0);
    return vec4(sampleValue(p), sampleValue(p + one.xyy) - sampleValue(p - one.xyy),
                sampleValue(p + one.yxy) - sampleValue(p - one.yxy),
                sampleValue(p + one.yyx) - sampleValue(p - one.yyx));
}
