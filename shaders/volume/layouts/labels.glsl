// The plain layout, read as labels: a position has the value of its nearest voxel.
#include "volume/brick.glsl"

uniform sampler3D voxels;

ivec3 lastTexel = ivec3(held(brickSize)) - 1;

float labelOf(ivec3 texel) {
    return texelFetch(voxels, clamp(texel, ivec3(0), lastTexel), 0).r;
}

float filteredValue(vec3 position) {
    return labelOf(ivec3(floor(position + texelOffset)));
}

// The differences between labels mean nothing. The gradient is that of belonging to this label,
// interpolated between the eight voxels around.
vec4 filteredWithGradient(vec3 position) {
    float label = filteredValue(position);
    vec3 corner = floor(position + texelOffset - 0.5);
    vec3 after = position + texelOffset - 0.5 - corner;
    ivec3 c = ivec3(corner);
    const ivec2 one = ivec2(1, 0);
    vec4 low = vec4(equal(vec4(labelOf(c), labelOf(c + one.xyy), labelOf(c + one.yxy),
                               labelOf(c + one.xxy)), vec4(label)));
    vec4 high = vec4(equal(vec4(labelOf(c + one.yyx), labelOf(c + one.xyx), labelOf(c + one.yxx),
                                labelOf(c + one.xxx)), vec4(label)));
    vec4 face = mix(low, high, after.z);
    vec4 rise = high - low;
    return vec4(label, mix(face.y - face.x, face.w - face.z, after.y),
                mix(face.z - face.x, face.w - face.y, after.x),
                mix(mix(rise.x, rise.y, after.x), mix(rise.z, rise.w, after.x), after.y));
}
