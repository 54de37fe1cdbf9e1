// Soft shadows from depth maps (R. Fernando, 2005): a search for how far off the blockers are, and
// then a filter as wide as the light's penumbra there. Each pass takes a few other samples.
#include "common/math.glsl"
#include "common/view.glsl"

uniform sampler2DArray shadowMaps;
uniform float shadowSide;
uniform float shadowTexelSize; // The maps may be larger than the part that is used.

struct ShadowView {
    float layer;
    mat4 toMap; // From the camera's axes to the map's square and its z.
    vec4 code;  // As decodeDepth takes it.
    vec2 shape; // 1 if the light diverges, and the sides of the map in a unit at a depth of 1.
};

const int searchTaps = 5;
const int filterTaps = 8;
const float widestPenumbra = 0.075; // Of a map's side. Those of a cube overlap by this much.
const vec2 goldenTurn = vec2(-0.737368878, 0.675490294);

// A point of a map and the plane through it: its z, and the rise in that along each axis.
struct Receiver {
    float layer;
    vec3 at;
    vec2 slope;
};

// By how much the z of the map exceeds that of the plane, at a texel near the point.
float overhang(Receiver receiver, vec2 offset) {
    vec2 texel = clamp(floor((receiver.at.xy + offset) * shadowSide), 0.0, shadowSide - 1.0);
    float z = textureLod(shadowMaps, vec3((texel + 0.5) * shadowTexelSize, receiver.layer), 0.0).r;
    vec2 reached = (texel + 0.5) / shadowSide - receiver.at.xy;
    return z > 0.0 ? z - receiver.at.z - dot(receiver.slope, reached) : 0.0;
}

// The share of a light that reaches a point. `size` is its radius, or the tangent of its half
// width. `dither` is two numbers from 0 to 1.
float unshadowed(ShadowView view, vec3 position, vec3 normal, float size, vec2 dither) {
    mat4 toMap = view.toMap;
    vec4 code = view.code;
    vec2 shape = view.shape;
    bool diverges = shape.x > 0.0;

    float mapsPerUnit = shape.y / max((toMap * vec4(position, 1.0)).w, 1e-20);
    vec4 lifted = toMap * vec4(position + normal * (2.2 / (shadowSide * mapsPerUnit)), 1.0);
    Receiver receiver = Receiver(view.layer, lifted.xyz / lifted.w, vec2(0.0));
    float depth = decodeDepth(code, receiver.at.z);

    // The plane is followed across the map up to a steep angle, so that it does not shade itself.
    vec3 tangent = cross(normal, abs(normal.x) < 0.7 ? vec3(1.0, 0.0, 0.0) : vec3(0.0, 1.0, 0.0));
    vec4 one = toMap * vec4(tangent / mapsPerUnit, 0.0) / lifted.w;
    vec4 other = toMap * vec4(cross(normal, tangent) / mapsPerUnit, 0.0) / lifted.w;
    vec3 plane = cross(one.xyz - receiver.at * one.w, other.xyz - receiver.at * other.w);
    float zPerMap = (diverges ? receiver.at.z / depth : -1.0 / code.y) / mapsPerUnit;
    receiver.slope = -plane.xy * (plane.z < 0.0 ? -1.0 : 1.0) /
                     max(abs(plane.z), length(plane.xy) / (8.0 * zPerMap) + 1e-30);
    float slack = zPerMap / shadowSide;

    vec2 spoke = vec2(cos(2.0 * pi * dither.x), sin(2.0 * pi * dither.x));
    float reach =
        min(size * mapsPerUnit * (diverges ? 2.0 : depth - code.x - code.y), widestPenumbra);
    vec2 blockers = vec2(0.0); // The sum of their overhangs, and their number.
    for (int i = 0; i < searchTaps; ++i) {
        float radius = reach * (float(i) + dither.y) / float(searchTaps);
        float over = overhang(receiver, spoke * radius);
        blockers += over > slack + 0.3 * zPerMap * radius ? vec2(over, 1.0) : vec2(0.0);
        spoke = turned(spoke, goldenTurn);
    }
    // What lies straight over the point counts alone, which keeps light out of corners.
    float straight = overhang(receiver, vec2(0.0));
    blockers = straight > slack ? vec2(straight, 1.0) : blockers;
    float blockerDepth = decodeDepth(code, receiver.at.z + blockers.x / max(blockers.y, 1.0));
    float penumbra = size * mapsPerUnit * (depth - blockerDepth) / (diverges ? blockerDepth : 1.0);
    penumbra = clamp(penumbra, 1.0 / shadowSide, widestPenumbra);

    float lit = 0.0;
    for (int i = 0; i < filterTaps; ++i) {
        float radius = penumbra * sqrt((float(i) + dither.y) / float(filterTaps));
        lit += overhang(receiver, spoke * radius) > slack + 0.3 * zPerMap * radius ? 0.0 : 1.0;
        spoke = turned(spoke, goldenTurn);
    }
    bool onMap =
        lifted.w > 0.0 && all(lessThan(abs(receiver.at.xy - 0.5), vec2(0.5 + widestPenumbra)));
    return onMap ? lit / float(filterTaps) : 1.0;
}
