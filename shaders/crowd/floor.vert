// A corner of the floor, in metres on the stage.

layout(location = 0) in vec3 position;

uniform mat4 modelToClip;

out vec2 floorPlace;

void main() {
    forwardUniforms();
    // A hair lower than the feet, so that it gives way to a building's own floor.
    gl_Position = modelToClip * vec4(position - vec3(0.0, 0.0, 0.003), 1.0);
    floorPlace = position.xy;
}
