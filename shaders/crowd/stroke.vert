// A corner of a line that is widened in the picture.
#include "crowd/corners.glsl"
#include "crowd/paint.glsl"

uniform usamplerBuffer segments;
uniform mat4 modelToView;
uniform mat4 viewToClip;
uniform float nearDepth;
uniform vec2 strokeWidth; // As shares of the picture's width and height.

flat out vec3 strokeColor;

// Moves an end along the line until it is in front of the eye.
vec4 inFront(vec4 end, vec4 other) {
    float behind = end.z + nearDepth;
    return behind > 0.0 && other.z < -nearDepth ? mix(end, other, behind / (end.z - other.z)) : end;
}

void main() {
    forwardUniforms();
    uvec4 first = texelFetch(segments, 2 * quadIndex());
    vec4 second = uintBitsToFloat(texelFetch(segments, 2 * quadIndex() + 1));
    vec4 from = modelToView * vec4(uintBitsToFloat(first.xyz), 1.0);
    vec4 to = modelToView * vec4(second.xyz, 1.0);
    vec4 start = viewToClip * inFront(from, to);
    vec4 end = viewToClip * inFront(to, from);
    vec2 along = normalize((end.xy / end.w - start.xy / start.w) / strokeWidth + vec2(1e-9, 0.0));
    vec2 corner = quadCorner();
    vec2 offset = mat2(0.5 * along, -along.y, along.x) * (2.0 * corner - 1.0);
    gl_Position = corner.x > 0.0 ? end : start;
    gl_Position.xy += offset * strokeWidth * second.w * gl_Position.w;
    // Nearer by a little, so that a line on the floor is not half in it.
    gl_Position.z += 0.004 * min(gl_Position.z, gl_Position.w - gl_Position.z);
    strokeColor = unpackColor(int(first.w)).rgb;
}
