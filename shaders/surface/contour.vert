// An end of a line in a slice, which is in the picture's coordinates already.

layout(location = 0) in vec2 place;

void main() {
    gl_Position = vec4(place, 0.0, 1.0);
}
