// The fragments of a deformed mesh that have one of its materials. Each hit on the shape is moved onto the
// nearest triangle, and takes its normal and all else from that.
#include "deform/march.glsl"
#include "mesh/material.glsl"
#include "surface/casting.glsl"
#include "volume/tiles.glsl"

uniform samplerBuffer vertexNormals;
uniform samplerBuffer vertexUvs;
uniform samplerBuffer vertexColors;
uniform samplerBuffer vertexValues;
uniform mat4 viewToSpace;
uniform vec2 tToDepth;
uniform vec3 partLow; // Of the grid. The rest of the mesh is rasterized.
uniform vec3 partHigh;
uniform vec3 insideColor;
uniform int materialIndex;
uniform int drawsInside; // 1 for one of the materials.

// In voxels. A hit that is farther from any triangle is on what closes a hole.
const float farthestFacet = 1.6;

#define BLENDED(values) (weights.x * texelFetch(values, corners.x) + weights.y * texelFetch(values, corners.y) + weights.z * texelFetch(values, corners.z))

// Sets what mesh/material.glsl reads, and returns the normal in the grid. `toView` is for gradients.
vec3 takeAttributes(Facet facet, ivec3 corners, vec3 position, mat3 toView, float depth) {
    vec3 place = vec4(position, 1.0) * facet.planes;
    vec3 weights = max(vec3(1.0 - place.x - place.y, place.xy), -1.0);
    weights /= weights.x + weights.y + weights.z;
#ifdef UVS
    vertexUv = BLENDED(vertexUvs).xy;
    vec2 first = texelFetch(vertexUvs, corners.x).xy;
    uvSlopes = toView * (outerProduct(facet.planes[0].xyz, texelFetch(vertexUvs, corners.y).xy - first) +
                         outerProduct(facet.planes[1].xyz, texelFetch(vertexUvs, corners.z).xy - first)) *
               (pixelToPlace.x * (perspective > 0.0 ? depth : 1.0));
#endif
#ifdef VERTEX_COLORS
    vertexColor = clamp(BLENDED(vertexColors), 0.0, 1.0);
#endif
#ifdef FIELD
    vertexValue = BLENDED(vertexValues).x;
#endif
    return BLENDED(vertexNormals).xyz;
}

struct Found {
    Fragment fragment;
    bool shows;
    bool isOwn; // It has the material of this draw.
};

Fragment insideFragment(vec3 normal, float depth) {
    normal = normalize(normal + vec3(0.0, 0.0, 1e-20));
    Fragment f = plainFragment(insideColor, dot(normal, toEyeAt(gl_FragCoord.xy)) < 0.0 ? -normal : normal, zOf(depth));
    f.opacity = baseColor.a;
    f.roughness = 0.7;
    f.response = uint(response);
    return f;
}

bool isInPart(vec3 source) {
    return clamp(source, partLow, partHigh) == source;
}

Found foundBetween(Line line, Place before, Place after) {
    bool enters = after.inside > 0.0 && (after.gap <= 0.0 || before.inside <= 0.0);
    float depth = enters ? after.depth : before.depth;
    Undone undone = undoWarp(line.origin + depth * line.direction, mat3(viewToSpace));
    Facet facet = nearestFacet(undone.source);
    // Where a flap lies against something else, the source jumps and no surface is crossed.
    bool jumps = abs(after.inside - before.inside) > 1.0;
#ifdef DEPTH_MAPS
    // Maps are steep at their outlines too, and what fills a hollow looks like the nearest triangle.
    bool isWall = before.inside > 0.0 == after.inside > 0.0 || (jumps && abs(after.gap - before.gap) > 1.0);
    bool isSkin = !isWall && facet.row > 0;
#else
    bool isWall = before.inside > 0.0 == after.inside > 0.0 || jumps;
    bool isSkin = !isWall && facet.distance < farthestFacet;
#endif

    vec3 velocity = vec3(perspective * positionAt(gl_FragCoord.xy, 1.0).xy, -1.0) * undone.rates;
    float further = -dot(facet.planes[2], vec4(undone.source, 1.0)) / dot(facet.planes[2].xyz, velocity);
    further = isSkin && abs(further) * length(velocity) < farthestFacet ? further : 0.0;
    ivec4 corners = floatBitsToInt(texelFetch(triangleRows, facet.row + 3)) & 0xFFFFFFF;
    vec3 position = undone.source + further * velocity;
    vec3 normal = normalize(undone.rates * takeAttributes(facet, corners.xyz, position, undone.rates, depth) + vec3(0.0, 0.0, 1e-20));
    Fragment f = materialFragment(normal, dot(facet.planes[2].xyz, velocity) < 0.0, zOf(depth + further));
    bool shows = isInPart(position);
#ifdef THICK
    shows = shows || !isSkin; // The mesh has no triangles for the inside of its wall.
#endif
#ifdef WARP_CUTS
    // A step past the lip of a cut may turn out to have touched nothing.
    shows = shows && undone.gap.x <= 0.0 && isAcross(before, after);
#ifdef HOLLOW
    shows = shows && isSkin;
#endif
    if (!isSkin || !enters) {
        vec3 slope = isSkin ? facet.planes[2].xyz : shapeSlopeAt(undone.source);
        return Found(insideFragment(isWall ? undone.gap.yzw : isSkin ? normal : undone.rates * slope, depth + further), shows, drawsInside > 0);
    }
#else
    shows = shows && isSkin;
#endif
    return Found(f, shows, corners.w == materialIndex);
}

Fragment describeFragment() {
    Line line = Line((viewToSpace * vec4(positionAt(gl_FragCoord.xy, 0.0), 1.0)).xyz,
                     mat3(viewToSpace) * vec3(perspective * positionAt(gl_FragCoord.xy, 1.0).xy, -1.0));
    float voxel = inversesqrt(dot(line.direction, line.direction));
    vec2 tile = tileSpan();
    vec2 span = tile * tToDepth.x + tToDepth.y + vec2(-voxel, voxel);
    span = vec2(max(span.x, depthOf(1.0)), tile.x <= tile.y ? span.y : -farAway);
    Found found = Found(plainFragment(vec3(0.0), vec3(0.0, 0.0, 1.0), 0.0), false, false);
    bool stopped = false;
#ifdef CUTS
    Entry entry = entryAt(gl_FragCoord.xy);
    span.x = max(span.x, entry.depth + 0.01 * voxel);
#endif
    Place after = placeAt(line, span.x);
#ifdef CUTS
    if (entry.capped && span.x < min(entry.depth + 0.02 * voxel, span.y) && after.inside > 0.7 && after.gap <= 0.0 &&
        isInPart(undoWarp(line.origin + span.x * line.direction, mat3(1.0)).source)) {
        found = Found(insideFragment(entry.normal, span.x), true, drawsInside > 0);
        stopped = found.isOwn && stopsRay(found.fragment);
    }
#endif
    float last = -farAway;
    bool searching = !stopped;
    // A software driver runs the body of any loop once, so the test is at its end.
    do {
        Place before;
        searching = findCrossing(line, searching ? span.y : -farAway, before, after) && searching;
        Found next = foundBetween(line, before, after);
        // Both sides of a thin sheet lead to the same triangle.
        float depth = depthOf(next.fragment.z);
        if (searching && next.shows && next.isOwn && abs(depth - last) > 0.1 * voxel) {
            last = depth;
            found = next;
            stopped = stopsRay(next.fragment);
        }
        searching = searching && !stopped;
    } while (searching);
    if (!stopped)
        discard;
    return found.fragment;
}
