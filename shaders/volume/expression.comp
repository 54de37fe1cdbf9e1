// Evaluates a user's expression at many voxels.

layout(local_size_x = 64) in;

struct Voxel {
    vec4 gradientAndValue;
    vec4 positionAndSecond;
    vec4 otherValue;
};

layout(std430, binding = 0) readonly buffer Voxels { Voxel inputs[]; };
layout(std430, binding = 1) writeonly buffer Results { float results[]; };

float feature(float value, vec3 gradient, float secondDerivative, vec3 position, float other) {
    return float(
#include <snippet>
    );
}

void main() {
    Voxel v = inputs[gl_GlobalInvocationID.x];
    results[gl_GlobalInvocationID.x] = feature(v.gradientAndValue.w, v.gradientAndValue.xyz, v.positionAndSecond.w,
                                               v.positionAndSecond.xyz, v.otherValue.x);
}
