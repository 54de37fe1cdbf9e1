// Voxels in a texture of one channel. Positions are in voxel indices.

#include "volume/brick.glsl"

uniform sampler3D voxels;

float trilinearValue(vec3 position) {
    return textureLod(voxels, textureCoordinates(position), 0.0).r;
}

// The value, and then the gradient.
vec4 trilinearWithGradient(vec3 p) {
    const vec2 one = vec2(1.0, 0.0);
    return vec4(trilinearValue(p), trilinearValue(p + one.xyy) - trilinearValue(p - one.xyy),
                trilinearValue(p + one.yxy) - trilinearValue(p - one.yxy),
                trilinearValue(p + one.yyx) - trilinearValue(p - one.yyx));
}
