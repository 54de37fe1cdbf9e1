// From voxel indices to the texture of the brick that is being drawn, which may be the only one.
#include "common/held.glsl"

uniform vec3 brickFirst;
uniform vec3 brickSize;

vec3 texelOffset = held(0.5 - brickFirst);
vec3 texelSize = held(1.0 / brickSize);

vec3 textureCoordinates(vec3 position) {
    return (position + texelOffset) * texelSize;
}
