// A corner of the polygon in which a clip plane passes through the box of a model.
layout(location = 0) in vec4 position;

void main() {
    forwardUniforms();
    gl_Position = position;
}
