// The corners of projected tetrahedra, as Splats has them.

layout(location = 0) in vec2 place;
layout(location = 1) in vec4 ends;

uniform vec2 pixelsToClip;

out vec4 segmentEnds;

void main() {
    forwardUniforms();
    gl_Position = vec4(place * pixelsToClip - 1.0, 0.5, 1.0);
    segmentEnds = ends;
}
