// A corner of a triangle that fills a section, in the camera's axes.
layout(location = 0) in vec3 position;

uniform mat4 viewToClip;

void main() {
    forwardUniforms();
    gl_Position = viewToClip * vec4(position, 1.0);
}
