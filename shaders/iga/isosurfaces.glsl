// Casts a pixel's ray through the isosurfaces of spline solids. Its tile has a list of the cells that
// they may pass through, from the nearest on, as CellTiles makes it.
#include "iga/roots.glsl"
#include "surface/casting.glsl"
#include "surface/transfer.glsl"

uniform usamplerBuffer tileLists;
uniform vec2 tileGrid; // The tiles in a pixel, and in a row.
uniform mat4 viewToOwn;
uniform int response;

struct Walk {
    int entry;
    int end;
    float resume; // Where the search of that entry's cell goes on.
    float limit;  // Nothing behind this shows.
};

// Moves on to the next entry whose cell the ray meets near its level. False if there is none.
bool nextSearch(Line ray, inout Walk walk, out Search search) {
    int chosen = -1;
    search = Search(Cell(mat3x4(1.0), vec3(0.0), vec3(1.0), 0), 0.0, 1.0, vec2(0.0, -farAway));
    bool more;
    do {
        uvec4 entry = texelFetch(tileLists, walk.entry);
        vec3 numbers = uintBitsToFloat(entry.yzw); // The level, the least depth and the bend.
        int cell = walk.entry < walk.end ? int(entry.x) : 0;
        mat3x4 planes = planesOf(cell);
        mat4 slabs = mat4(planes[0], planes[1], planes[2],
                          (rowOfCell(cell, 3) - vec4(0.0, 0.0, 0.0, numbers.x)) / numbers.z);
        vec4 rates = vec4(ray.direction, 0.0) * slabs;
        vec4 perUnit = 1.0 / mix(rates, vec4(1e-20), lessThan(abs(rates), vec4(1e-20)));
        vec4 middles = -(vec4(ray.origin, 1.0) * slabs) * perUnit;
        vec4 nears = middles - abs(perUnit);
        vec4 fars = middles + abs(perUnit);
        vec2 span = vec2(max(max(greatest(nears.xyz), nears.w), walk.resume),
                         min(min(least(fars.xyz), fars.w), walk.limit));
        more = walk.entry < walk.end && numbers.y < walk.limit;
        if (more && span.x < span.y) {
            chosen = cell;
            search = Search(Cell(planes, vec3(0.0), vec3(1.0), 0), numbers.x, numbers.z, span);
        }
        walk.entry += chosen < 0 ? 1 : 0;
        walk.resume = 0.0;
    } while (more && chosen < 0);
    search.cell = cellAt(max(chosen, 0), search.cell.planes);
    return chosen >= 0;
}

Fragment fragmentOf(float depth, vec3 gradient, float level) {
    float value = physical(level);
    vec4 color = colorOfValue(value);
    vec3 normal = normalize(gradient * mat3(viewToOwn));
    normal = dot(normal, toEyeAt(gl_FragCoord.xy)) < 0.0 ? -normal : normal;
    Fragment f = plainFragment(color.rgb, normal, zOf(depth));
    f.opacity = color.a;
    f.roughness = 0.45;
    f.response = uint(response);
    f.value = value;
    return f;
}

// The last few roots, as a depth and a level. Where cells overlap, each finds the same one.
vec4 lastDepths = vec4(-farAway);
vec4 lastLevels = vec4(0.0);
vec4 lastSlopes = vec4(0.0);

bool isNew(Line ray, Search search, Root root) {
    float slope = dot(normalize(root.gradient), ray.direction);
    float width = 0.5 * (ray.pixel.x + ray.pixel.y * root.depth) + 4.0 * rounding;
    // Two are one if they cross the same way, and the ray stays near the surface between them.
    vec4 apart = abs(lastDepths - root.depth) * max(abs(lastSlopes), abs(slope)) / width;
    vec4 same = step(apart, vec4(1.0)) * vec4(equal(lastLevels, vec4(search.level))) *
                step(0.0, lastSlopes * slope);
    bool fresh = root.found && same == vec4(0.0);
    lastDepths = fresh ? vec4(root.depth, lastDepths.xyz) : lastDepths;
    lastLevels = fresh ? vec4(search.level, lastLevels.xyz) : lastLevels;
    lastSlopes = fresh ? vec4(slope, lastSlopes.xyz) : lastSlopes;
    return fresh;
}

Fragment describeFragment() {
    vec2 tile = trunc(gl_FragCoord.xy * tileGrid.x);
    ivec2 list = ivec2(texelFetch(tileLists, int(tile.y * tileGrid.y + tile.x)));
    float pixel = pixelToPlace.x * length(viewToOwn[0].xyz);
    Line ray = Line((viewToOwn * vec4(positionAt(gl_FragCoord.xy, 0.0), 1.0)).xyz,
                    mat3(viewToOwn) * vec3(perspective * positionAt(gl_FragCoord.xy, 1.0).xy, -1.0),
                    pixel * vec2(1.0 - perspective, perspective));

    Walk walk = Walk(list.x, list.y, 0.0, farAway);
    vec4 nearest = vec4(0.0, 0.0, 1.0, 0.0); // The gradient and the level at the limit.
    Search search;
    bool searching = nextSearch(ray, walk, search);
    // A software driver runs the body of any loop once, so the test is at its end.
    do {
        Root root = nextRoot(ray, search);
        root.found = root.found && searching && root.depth > depthOf(1.0) && root.depth < walk.limit;
#ifdef TRANSLUCENT
        root.found = isNew(ray, search, root);
#endif
        if (root.found && stopsRay(fragmentOf(root.depth, root.gradient, search.level))) {
            walk.limit = root.depth;
            nearest = vec4(root.gradient, search.level);
        }
        bool spent = !(search.span.x < min(search.span.y, walk.limit));
        walk.entry += spent ? 1 : 0;
        walk.resume = spent ? 0.0 : search.span.x;
        searching = nextSearch(ray, walk, search);
    } while (searching);
    if (walk.limit == farAway)
        discard;
    return fragmentOf(walk.limit, nearest.xyz, nearest.w);
}
