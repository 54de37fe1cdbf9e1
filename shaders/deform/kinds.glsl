// The way back through each kind of deformation, as core/deform/stage.cpp has it. Each changes a point
// into its source, and returns the gap. Lengths are in heights of the deformer's box.
#include "common/math.glsl"
#include "deform/duals.glsl"

struct Stage {
    mat3 turn; // From the axes before it, transposed.
    vec3 shift;
    vec3 size; // Half the box's width and depth, and then the amount. For a grid, see undoGrid.
    vec3 curl; // The hinge, the radius and the angle of a peel.
};

const float fadesBy = 1.6;
const vec4 noGap = vec4(-1e9, 0.0, 0.0, 0.0);

vec4 undoTwist(inout vec4 x, inout vec4 y, inout vec4 z, Stage s, isamplerBuffer grid) {
    float radius = length(s.size.xy);
    turnBy(x, y, -s.size.z * product(within(z, 0.0, 1.0), fading(radius, fadesBy * radius, hypotenuse(x, y))));
    return noGap;
}

void unbend(inout vec4 x, inout vec4 z, float radius, float angle) {
    vec4 inwards = constant(radius) - x;
    vec4 a = inwards;
    vec4 b = z;
    turnBy(a, b, constant(-0.5 * angle));
    vec4 turn = within(constant(0.5 * angle) + angleOf(a, b), 0.0, angle);
    turnBy(inwards, z, -turn);
    x = constant(radius) - inwards;
    z += radius * turn;
}

vec4 undoBend(inout vec4 x, inout vec4 y, inout vec4 z, Stage s, isamplerBuffer grid) {
    x *= sign(s.size.z);
    unbend(x, z, 1.0 / abs(s.size.z), abs(s.size.z));
    x *= sign(s.size.z);
    return noGap;
}

vec4 undoPull(inout vec4 x, inout vec4 y, inout vec4 z, Stage s, isamplerBuffer grid) {
    vec4 stretch = s.size.z * fading(0.0, 1.0, hypotenuse(x / s.size.x, y / s.size.y));
    z -= product(stretch, within(quotient(z, constant(1.0) + stretch), 0.0, 1.0));
    return noGap;
}

vec4 taperAt(vec4 y, Stage s) {
    return fading(0.6, fadesBy, signedAs(y, y) / s.size.y);
}

vec4 pastCut(vec4 y, vec4 z, Stage s) {
    return within(-z, 0.0, 1e9) + within(signedAs(y, y) - constant(fadesBy * s.size.y), 0.0, 1e9);
}

vec4 undoKnife(inout vec4 x, inout vec4 y, inout vec4 z, Stage s, isamplerBuffer grid) {
    vec4 opening = 0.5 * s.size.z * s.size.x * product(within(z, 0.0, 1.0), taperAt(y, s));
    vec4 reach = constant(s.size.x * (2.0 + s.size.z));
    vec4 aside = signedAs(x, x);
    vec4 share = within(quotient(reach - aside, reach - constant(s.size.x) - opening), 0.0, 1.0);
    x = signedAs(within(aside - product(opening, share), 0.0, 1e9), x);
    return opening - aside - pastCut(y, z, s);
}

vec4 undoRetract(inout vec4 x, inout vec4 y, inout vec4 z, Stage s, isamplerBuffer grid) {
    float reach = length(vec2(s.size.x, 1.0));
    vec4 radius = hypotenuse(x, z);
    vec4 opening = s.size.z * pi / 3.0 * product(taperAt(y, s), fading(reach, fadesBy * reach, radius));
    vec4 aside = signedAs(x, x);
    vec4 angle = angleOf(z, aside);
    vec4 beyond = angle - opening;
    vec4 gap = -product(beyond, radius) - pastCut(y, z, s) - within(radius - constant(fadesBy * reach), 0.0, 1e9);
    vec4 swing = quotient(within(beyond, 0.0, 1e9), constant(1.0) - opening * (2.0 / pi)) - angle;
    turnBy(z, aside, z.x > 0.0 ? swing : constant(0.0));
    x = signedAs(aside, x);
    return gap;
}

vec4 outsideFlap(vec4 x, vec4 y, vec4 z, vec3 flap) {
    return greater(greater(-x, x - constant(flap.x)), greater(signedAs(y, y) - constant(flap.y), z - constant(flap.z)));
}

vec4 undoPeel(inout vec4 x, inout vec4 y, inout vec4 z, Stage s, isamplerBuffer grid) {
    vec3 flap = 1.02 * vec3(s.size.xy, 1.0);
    vec4 hinge = constant(s.curl.x);
    vec4 sourceX = x - constant(0.5 * flap.x);
    vec4 sourceZ = z - hinge;
    unbend(sourceX, sourceZ, s.curl.y, s.curl.z);
    bool lifted = sourceZ.x > 0.0;
    sourceX += constant(0.5 * flap.x);
    sourceZ += hinge;
    vec4 fromFlap = outsideFlap(sourceX, y, sourceZ, flap);
    vec4 vacated = -greater(outsideFlap(x, y, z, flap), hinge - z);
    bool cleared = (x.x > flap.x || z.x > flap.z) && lifted && fromFlap.x < 0.3 * flap.x;
    bool isFlap = cleared || (fromFlap.x < 0.0 && lifted) || fromFlap.x < vacated.x;
    x = isFlap ? sourceX : x;
    z = isFlap ? sourceZ : z;
    return cleared ? fromFlap : lesser(fromFlap, vacated);
}

// Trilinearly: the shift and the gap, and then their derivatives along each axis.
mat4 gridAt(vec3 place, Stage s, isamplerBuffer grid) {
    vec3 cell = trunc(clamp(place, vec3(0.0), s.size - 2.0));
    vec3 t = place - cell;
    ivec3 strides = ivec3(vec3(cell.x + s.size.x * (cell.y + s.size.y * cell.z), s.size.x, s.size.x * s.size.y));
    mat4 firsts;
    mat4 rises;
#define EDGE(k, offset) { ivec4 pair = texelFetch(grid, strides.x + offset); firsts[k] = vec4(pair << 16 >> 16); rises[k] = vec4(pair >> 16) - firsts[k]; }
    EDGE(0, 0) EDGE(1, strides.y) EDGE(2, strides.z) EDGE(3, strides.y + strides.z)
    mat4 edges = firsts + t.x * rises;
    vec4 low = mix(edges[0], edges[1], t.y);
    vec4 high = mix(edges[2], edges[3], t.y);
    return s.curl.x * mat4(mix(low, high, t.z), mix(mix(rises[0], rises[1], t.y), mix(rises[2], rises[3], t.y), t.z),
                           mix(edges[1] - edges[0], edges[3] - edges[2], t.z), high - low);
}

// Here lengths are in the grid's cells from its first node, `size` is its number of nodes, and `curl` the
// unit of its numbers.
vec4 undoGrid(inout vec4 x, inout vec4 y, inout vec4 z, Stage s, isamplerBuffer grid) {
    vec3 place = vec3(x.x, y.x, z.x);
    bool inside = least(min(place, s.size - 1.0 - place)) >= 0.0;
    mat4 here = gridAt(place, s, grid);
    vec4 back = inside ? here[0] : vec4(0.0, 0.0, 0.0, -9.0);
#ifdef CAST
    // A glossy surface would show the cells. Differences over a whole one are smooth from each to the next.
    vec4 before = gridAt(place - 0.25, s, grid)[0];
    mat3x4 slopes = mat3x4(gridAt(place + vec3(0.75, -0.25, -0.25), s, grid)[0] - before,
                           gridAt(place + vec3(-0.25, 0.75, -0.25), s, grid)[0] - before,
                           gridAt(place + vec3(-0.25, -0.25, 0.75), s, grid)[0] - before);
#else
    mat3x4 slopes = mat3x4(here[1], here[2], here[3]);
#endif
    mat4x3 rates = mat3(x.yzw, y.yzw, z.yzw) * transpose(slopes) * (inside ? 1.0 : 0.0);
    x += vec4(back.x, rates[0]);
    y += vec4(back.y, rates[1]);
    z += vec4(back.z, rates[2]);
    return vec4(back.w, rates[3]);
}

vec4 undoFree(inout vec4 x, inout vec4 y, inout vec4 z, Stage s, isamplerBuffer grid) {
    undoGrid(x, y, z, s, grid);
    return noGap;
}
