// Follows a pixel's ray through a deformed mesh to each place where it meets the surface or the wall of a
// cut. The two are watched apart, as one function of both would have edges too thin to step on.
#include "common/view.glsl"
#include "deform/shape.glsl"
#include "deform/warp.glsl"

uniform usamplerBuffer distanceMap;
uniform vec3 blockGrid;
uniform vec3 spaceSize;
uniform float wallVoxels;

vec3 heldBlockGrid = held(blockGrid);
vec3 heldSpaceSize = held(spaceSize);
float heldWall = held(wallVoxels);

// In voxels. The first is how far a step goes through the mesh at rest, however it is stretched.
const float shortestStep = 0.4;
const float longestStep = 3.0;
const int bisections = 5;

// In the space of WarpedSpace, by depth.
struct Line {
    vec3 origin;
    vec3 direction;
};

struct Place {
    float depth;
    float inside; // Above 0 within the material.
    float gap;
    float pace; // The depth to the next step.
};

// The depth for which the line is certain to be in empty blocks.
float emptyDepth(Line line, vec3 point) {
    vec3 position = clamp(point, vec3(0.0), heldSpaceSize) * heldBlockGrid.x;
    vec3 block = trunc(position);
    float reach = float(int(texelFetch(distanceMap, int(block.x + dot(block.yz, heldBlockGrid.yz))).r));
    vec3 perBlock = safeInverse(line.direction * heldBlockGrid.x);
    return reach > 0.0 ? least((block + step(0.0, perBlock) - position) * perBlock + (reach - 1.0) * abs(perBlock)) : 0.0;
}

float materialAt(vec3 source) {
#ifdef THICK
    float depth = shapeAt(source);
    return min(depth, heldWall - depth);
#else
    return shapeAt(source);
#endif
}

Place placeAt(Line line, float depth) {
    vec3 point = line.origin + depth * line.direction;
    Undone undone = undoWarp(point, mat3(line.direction, vec3(0.0), vec3(0.0)));
    float inside = materialAt(undone.source);
    float voxel = inversesqrt(dot(line.direction, line.direction));
    vec3 velocity = vec3(undone.rates[0].x, undone.rates[1].x, undone.rates[2].x);
    float pace = max(0.9 * abs(inside), shortestStep) * inversesqrt(dot(velocity, velocity) + 1e-30);
#if defined(WARP_CUTS) && !defined(HOLLOW)
    pace = inside > -1.0 ? min(pace, max(0.9 * abs(undone.gap.x / undone.gap.y), shortestStep * voxel)) : pace;
#endif
    pace = max(clamp(pace, 0.05 * voxel, longestStep * voxel), emptyDepth(line, point));
    return Place(depth, inside, undone.gap.x, pace);
}

bool isAcross(Place a, Place b) {
#if defined(WARP_CUTS) && !defined(HOLLOW)
    return (a.inside > 0.0 && a.gap <= 0.0) != (b.inside > 0.0 && b.gap <= 0.0) ||
           (a.inside > 0.0 != b.inside > 0.0 && a.gap > 0.0 != b.gap > 0.0);
#else
    return a.inside > 0.0 != b.inside > 0.0 && min(a.gap, b.gap) <= 0.0;
#endif
}

// Leaves `before` and `after` close on either side of the next crossing. False if none is before `end`.
bool findCrossing(Line line, float end, out Place before, inout Place after) {
    do {
        before = after;
        after = placeAt(line, before.depth + before.pace);
    } while (!isAcross(before, after) && after.depth < end);
    bool found = isAcross(before, after) && before.depth < end;
    for (int i = 0; i < bisections; ++i) {
        Place middle = placeAt(line, 0.5 * (before.depth + after.depth));
        if (isAcross(before, middle))
            after = middle;
        else
            before = middle;
    }
    return found;
}
