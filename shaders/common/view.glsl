// Between pixels, depths and positions in the camera's axes, as Projection lays them out. A depth
// is a distance along the camera's axis. What the depth buffer holds, z, falls from 1 to 0 with it.

uniform vec4 pixelToPlace; // A factor and an offset.
uniform vec4 depthCode;
uniform float perspective; // 1 or 0.

const float farAway = 1e30;

float decodeDepth(vec4 code, float z) {
    return (code.x + code.y * z) / (code.z + code.w * z);
}

// A z of 0 is where nothing has been drawn.
float depthOf(float z) {
    return z > 0.0 ? decodeDepth(depthCode, z) : farAway;
}

float zOf(float depth) {
    return (depthCode.x - depthCode.z * depth) / (depthCode.w * depth - depthCode.y);
}

vec3 positionAt(vec2 pixel, float depth) {
    vec2 place = pixel * pixelToPlace.xy + pixelToPlace.zw;
    return vec3(place * (perspective > 0.0 ? depth : 1.0), -depth);
}

vec3 toEyeAt(vec2 pixel) {
    return normalize(vec3(-perspective * (pixel * pixelToPlace.xy + pixelToPlace.zw), 1.0));
}
