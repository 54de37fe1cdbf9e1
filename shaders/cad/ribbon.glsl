// For vertex shaders: a corner of one segment of a line, which is a strip that faces the eye.
#include "cad/placement.glsl"

layout(location = 5) in vec4 position; // And the gap, or -1 for an edge of no face.
layout(location = 6) in vec4 towards;  // And the side.
layout(location = 7) in vec4 color;
layout(location = 8) in vec2 place;
layout(location = 9) in int face;
layout(location = 10) in vec3 normals[4];

uniform vec2 lineShape; // Half its width, and how far it goes past its ends, in pixels.

struct Ribbon {
    vec3 point;
    vec3 along;
    vec3 toEye;
    float pixel;
    float gap;
    // How squarely the face on each side looks at the eye, at this end and at the other.
    vec2 here;
    vec2 there;
    bool hidden; // It is on the far side of a solid.
};

Ribbon ribbonOf() {
    Ribbon r;
    r.point = pointToView(position.xyz);
    r.along = vectorToView(towards.xyz);
    r.toEye = toEyeFrom(r.point);
    r.pixel = pixelAt(r.point);
    r.gap = max(position.w, 0.0) * length(toViewRows[0].xyz);
    mat3 turn = normalsToView();
    r.here = r.toEye * turn * mat2x3(normals[0], normals[1]);
    r.there = toEyeFrom(r.point + r.along) * turn * mat2x3(normals[2], normals[3]);
    r.hidden = useExtras.w > 0.0 && all(lessThan(vec4(r.here, r.there), vec4(-0.1)));
    return r;
}

// `shape` is as lineShape, in scene units. `lift` brings it nearer along the line of sight.
vec4 cornerOf(Ribbon r, vec2 shape, float lift) {
    vec3 aside = cross(r.along / max(length(r.along), 1e-30), r.toEye);
    aside = dot(aside, aside) > 1e-12 ? normalize(aside) : vec3(1.0, 0.0, 0.0);
    vec3 point = r.point + aside * (towards.w * shape.x) + cross(aside, r.toEye) * shape.y;
    point = pixelSize.y > 0.0 ? point / (1.0 + clamp(lift / max(-point.z, 1e-30), -0.5, 0.5))
                              : point + vec3(0.0, 0.0, lift);
    return r.hidden ? vec4(2.0, 0.0, 0.0, 1.0) : viewToClip * vec4(point, 1.0);
}
