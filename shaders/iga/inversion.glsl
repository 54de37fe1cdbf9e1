// Point inversion: finds the element that a point is in, through the lists of a CellGrid, and its
// parameters there by Newton's method.
#include "iga/cells.glsl"

uniform usamplerBuffer cellLists;
uniform vec4 toGrid; // An offset and a factor.
uniform vec3 gridSize;

struct Inversion {
    bool found;
    int row; // Of the element.
    vec3 at;
    mat3 toParameters;
    float value;
    vec3 rise;
};

vec3 inGrid(vec3 point) { return point * toGrid.w + toGrid.xyz; }

int cubeAt(vec3 position) {
    vec3 cube = trunc(clamp(position, vec3(0.0), gridSize - 0.5));
    return int(cube.x + gridSize.x * (cube.y + gridSize.y * cube.z));
}

// Takes entries off the list up to the first whose hull has the point, and returns its cell or -1.
int nextCellAround(vec3 point, inout ivec2 list, out mat3x4 planes) {
    int chosen = -1;
    planes = mat3x4(1.0);
    do {
        int cell = list.x < list.y ? int(texelFetch(cellLists, list.x).r) : 0;
        mat3x4 own = planesOf(cell);
        if (list.x++ < list.y && greatest(abs(vec4(point, 1.0) * own)) <= 1.0) {
            chosen = cell;
            planes = own;
        }
    } while (chosen < 0 && list.x < list.y);
    return chosen;
}

// Each step squares the error, so one that is under `shortStep` is the last that is needed.
void invertIn(Cell cell, vec3 point, float shortStep, inout Inversion result) {
    enterElement(cell.element);
    int flags = flagsOfSolid();
    vec3 at = guessFor(cell, point);
    float moved;
    int turns = 0;
    do {
        FieldSample here = sampleAt(at, flags);
        mat3 toParameters = inverse(here.slopes);
        vec3 move = toParameters * (point - here.point);
        vec3 next = keptNear(cell, at + move);
        moved = lengthIn(cell, next - at);
        vec3 slack = parametersOver(rounding, toParameters) + 0.5 * moved * moved * cell.halfSize;
        float beyond = lengthIn(cell, max(abs(at + move - next) - slack - 2e-5, 0.0));
        if (beyond == 0.0 && moved < shortStep)
            result = Inversion(true, elementRow, at + move, toParameters,
                               here.value + dot(here.rise, move), here.rise);
        // Most points that are outside are seen to be so early on.
        moved = moved < 0.15 && beyond > 2.0 * moved ? 0.0 : moved;
        at = next;
    } while (moved >= shortStep && ++turns < 10);
}

Inversion invert(vec3 point, float shortStep) {
    int cube = cubeAt(inGrid(point));
    ivec2 list = ivec2(texelFetch(cellLists, cube).r, texelFetch(cellLists, cube + 1).r);
    mat3x4 planes;
    int cell = nextCellAround(point, list, planes);
    Inversion result = Inversion(false, firstElementRow, vec3(0.0), mat3(1.0), 0.0, vec3(0.0));
    do {
        if (cell >= 0)
            invertIn(cellAt(cell, planes), point, shortStep, result);
        list.x = result.found ? list.y : list.x;
        cell = nextCellAround(point, list, planes);
    } while (cell >= 0);
    return result;
}
