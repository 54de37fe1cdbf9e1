// Paving in squares of a metre, whose joints fade to their mean as they grow finer than a pixel.
#include "surface/fragment.glsl"

uniform vec3 floorNormal;

in vec2 floorPlace;

const float jointWidth = 0.02;

// How much of the line from 0 to x lies in the joints.
vec2 jointsUpTo(vec2 x) { return floor(x) * jointWidth + min(fract(x), jointWidth); }

Fragment describeFragment() {
    vec2 width = max(fwidth(floorPlace), 1e-4);
    vec2 from = fract(floorPlace + 0.5 * (jointWidth - width));
    vec2 joints = (jointsUpTo(from + width) - jointsUpTo(from)) / width;
    vec3 color = vec3(0.23, 0.22, 0.21) * (1.0 - 0.4 * max(joints.x, joints.y));
    Fragment f = plainFragment(color, gl_FrontFacing ? floorNormal : -floorNormal, gl_FragCoord.z);
    f.roughness = 0.9;
    return f;
}
