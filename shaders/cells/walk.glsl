// Walks a pixel's line from one tetrahedron to the next.
//
// Points are sheared so that the line is the z axis. The face that it leaves by follows from which
// side of three edges the axis lies on. A point has the same coordinates in every cell, so cells never
// disagree, and no tolerance is needed however the line grazes a face, an edge or a corner.
#include "cells/integration.glsl"
#include "frame/medium_cuts.glsl"

uniform isamplerBuffer links;    // As TetMesh::writeLinks has them.
uniform samplerBuffer points;    // As SeenPoints has them.
uniform isamplerBuffer boundary; // Three points and a tetrahedron.
uniform isamplerBuffer entries;  // The words of BoundaryCrossings.
uniform samplerBuffer cellValues;
uniform vec4 entryArea; // Its lower left pixel, and its size.
uniform vec2 lineOffset;

const int moreMark = 1 << 30;
// A software driver ends an invocation's loops after 65,535 turns.
const int mostTurns = 50000;

vec2 linePlace;
float heldPerspective = held(perspective);

// The face that the line passed through last, counter-clockwise around it.
vec4 cornerA = vec4(0.0);
vec4 cornerB = vec4(0.0);
vec4 cornerC = vec4(0.0);
ivec3 facePoints = ivec3(0);
// The tetrahedra on each side of that, or -1.
int ahead = -1;
int behind = -1;
bool atFace = true;
int entryIndex = 0;
int entryWord = 0; // Of the next entry, or 0.
int turns = 0;

// Returns whether the line meets the mesh.
bool beginWalk() {
    precise vec2 place = gl_FragCoord.xy + lineOffset;
    linePlace = place;
    vec2 pixel = floor(gl_FragCoord.xy - entryArea.xy);
    bool within = pixel == clamp(pixel, vec2(0.0), entryArea.zw - 1.0);
    entryWord = texelFetch(entries, within ? int(pixel.y) * int(entryArea.z) + int(pixel.x) : 0).r;
    entryIndex = entryWord < 0 ? entryWord & (moreMark - 1) : 0;
    entryWord = !within ? 0 : entryWord < 0 ? texelFetch(entries, entryIndex).r : entryWord;
    return entryWord != 0;
}

vec4 cornerAt(int point) {
    vec4 seen = texelFetch(points, point);
    precise vec2 place = seen.xy - linePlace * (heldPerspective > 0.0 ? seen.z : 1.0);
    return vec4(place, seen.zw);
}

// Positive if the line is on the left of the edge from one to the other.
float sideOf(vec4 from, vec4 to) {
    precise float area = from.x * to.y - from.y * to.x;
    return area;
}

// The depth and the value at which the line passes through the face.
vec2 throughFace() {
    vec3 weights =
        max(vec3(sideOf(cornerB, cornerC), sideOf(cornerC, cornerA), sideOf(cornerA, cornerB)), 1e-36);
    vec2 shares = weights.yz / (weights.x + weights.y + weights.z);
    return cornerA.zw + shares.x * (cornerB.zw - cornerA.zw) + shares.y * (cornerC.zw - cornerA.zw);
}

void enterMesh() {
    ivec4 face = texelFetch(boundary, (entryWord & (moreMark - 1)) - 1);
    entryWord = entryWord >= moreMark ? texelFetch(entries, ++entryIndex).r : 0;
    facePoints = face.xyz;
    cornerA = cornerAt(face.x);
    cornerB = cornerAt(face.y);
    cornerC = cornerAt(face.z);
    ahead = face.w;
    behind = -1;
    vec2 entry = throughFace();
    placeCursor(entry.x, entry.y);
}

// The link for a point of the tetrahedron that has these others.
int linkOf(ivec4 link, int point, ivec4 all) {
    ivec4 lower = ivec4(lessThan(all, ivec4(point)));
    int rank = lower.x + lower.y + lower.z + lower.w;
    return rank == 0 ? link.y : rank == 1 ? link.z : rank == 2 ? link.w : 0;
}

// Finds the face by which the line leaves the tetrahedron ahead.
void crossTetrahedron() {
    ivec4 link = texelFetch(links, ahead);
    ivec4 all = ivec4(facePoints, link.x ^ facePoints.x ^ facePoints.y ^ facePoints.z);
    vec4 corner = cornerAt(all.w);
    bvec3 left = greaterThan(
        vec3(sideOf(corner, cornerA), sideOf(corner, cornerB), sideOf(corner, cornerC)), vec3(0.0));
    bvec3 drops = bvec3(left.y && !left.z, left.z && !left.x, false);
    drops.z = !drops.x && !drops.y;
    int dropped = drops.x ? all.x : drops.y ? all.y : all.z;
    int next = behind ^ linkOf(link, all.w, all) ^ linkOf(link, dropped, all);
    behind = ahead;
    ahead = next;
    facePoints = mix(facePoints, all.www, drops);
    cornerA = drops.x ? corner : cornerA;
    cornerB = drops.y ? corner : cornerB;
    cornerC = drops.z ? corner : cornerC;
    vec2 exit = throughFace();
    exitDepth = exit.x;
#ifdef CELL_VALUES
    exitValue = texelFetch(cellValues, behind).r;
#else
    exitValue = exit.y;
#endif
}

bool isOutside() {
    return atFace && ahead < 0;
}

bool hasWalkedAll() {
    return (isOutside() && entryWord == 0) || turns >= mostTurns;
}

// Sets `gathered` to what lies between two depths, which must follow those of the last call.
void walkBetween(vec2 depths) {
    gathered = vec4(0.0, 0.0, 0.0, 1.0);
    doneDepth = max(doneDepth, depths.x);
    while (!hasWalkedAll() && gathered.a > leastTransmittance &&
           (isOutside() || cursorDepth < depths.y)) {
        if (isOutside())
            enterMesh();
        while (cursorDepth < depths.y && gathered.a > leastTransmittance && !isOutside() &&
               ++turns < mostTurns) {
            if (atFace)
                crossTetrahedron();
            atFace = advanceCursor(depths.y);
        }
    }
}
