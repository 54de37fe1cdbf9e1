// A vertex of a person, blended from INFLUENCES joints. Its outputs are those of mesh/mesh.vert.
#include "crowd/paint.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in ivec4 jointPairs;
layout(location = 2) in vec4 firstWeights;
layout(location = 3) in vec4 lastWeights;
layout(location = 4) in vec2 uv;
layout(location = 5) in vec4 color;
layout(location = 6) in int tint;
layout(location = 7) in vec3 normal;
layout(location = 8) in vec2 label; // For its cluster and its level, from 0 to 1.
// These are the person's.
layout(location = 9) in mat3x4 toView;
layout(location = 12) in ivec4 tints;
// The fifth tint, the given colour, the first row of the pose, and the first part.
layout(location = 13) in ivec4 person;

uniform samplerBuffer poseRows;
uniform mat4 viewToClip;
uniform float handedness; // -1 if the node is mirrored.

out vec3 viewNormal;
#ifdef TAGGED
flat out int part;
#endif
#ifdef UVS
out vec2 vertexUv;
#endif
#ifdef NORMAL_MAP
out vec3 viewPosition;
#endif
#ifdef VERTEX_COLORS
out vec4 vertexColor;
#endif

mat3x4 shareOf(int influence) {
    int row = person.z + 3 * (jointPairs[influence / 2] >> 16 * (influence % 2) & 65535);
    float weight = influence < 4 ? firstWeights[influence % 4] : lastWeights[influence % 4];
    return weight * mat3x4(texelFetch(poseRows, row), texelFetch(poseRows, row + 1),
                           texelFetch(poseRows, row + 2));
}

// The rows of `axes` are given. It is right under any scaling, though not of unit length.
vec3 carried(vec3 direction, mat3 axes) {
    return direction *
           mat3(cross(axes[1], axes[2]), cross(axes[2], axes[0]), cross(axes[0], axes[1]));
}

vec4 paint() {
#if defined(PAINT_GIVEN)
    return unpackColor(person.y);
#elif defined(PAINT_CLUSTERS)
    return vec4(colorOfHue(label.x) * (0.45 + 0.55 * fract(37.0 * label.x)), 1.0);
#elif defined(PAINT_LEVELS)
    return vec4(colorOfHue(0.68 * label.y), 1.0);
#elif defined(TINTED)
    return color * vec4(colorOfTint(tint, tints, person.x), 1.0);
#else
    return color;
#endif
}

void main() {
    forwardUniforms();
    mat3x4 blend = shareOf(0);
    for (int i = 1; i < INFLUENCES; ++i)
        blend += shareOf(i);
    vec3 seen = vec4(vec4(position, 1.0) * blend, 1.0) * toView;
    gl_Position = viewToClip * vec4(seen, 1.0);
    vec3 turned = carried(carried(normal, mat3(blend)), mat3(toView));
    float longest = max(max(abs(turned.x), abs(turned.y)), max(abs(turned.z), 1e-37));
    viewNormal = handedness * normalize(turned / longest + vec3(0.0, 0.0, 1e-9));
#ifdef UVS
    vertexUv = uv;
#endif
#ifdef NORMAL_MAP
    viewPosition = seen;
#endif
#ifdef VERTEX_COLORS
    vertexColor = paint();
#endif
#ifdef TAGGED
    part = person.w + 1 + (jointPairs.x & 65535);
#endif
}
