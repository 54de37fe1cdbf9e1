// The parts of elements within which Newton's method is sure of a good start, as SplineCell has them.
//
// Workaround: after a loop, llvmpipe 22 may give a pixel that left it early a value from a later
// turn. So the loops over cells pass on only variables that are set before them, and that keep their
// values unless a turn has found something.
#include "common/math.glsl"
#include "iga/quantities.glsl"

uniform usamplerBuffer cellTable;

const int rowsInCell = 6;
// How far floats, or a file with six digits, may put a point from where it should be.
const float rounding = 1.5e-6;

struct Cell {
    mat3x4 planes;
    vec3 centre;
    vec3 halfSize;
    int element;
};

vec4 rowOfCell(int cell, int row) {
    return uintBitsToFloat(texelFetch(cellTable, cell * rowsInCell + row));
}

mat3x4 planesOf(int cell) {
    return mat3x4(rowOfCell(cell, 0), rowOfCell(cell, 1), rowOfCell(cell, 2));
}

Cell cellAt(int cell, mat3x4 planes) {
    uvec4 middle = texelFetch(cellTable, cell * rowsInCell + 4);
    int word = int(texelFetch(cellTable, cell * rowsInCell + 5).w);
    ivec3 halvings = ivec3(word, word >> 8, word >> 16) & 255;
    return Cell(planes, uintBitsToFloat(middle.xyz), 1.0 / vec3(ivec3(1) << halvings), int(middle.w));
}

// Near the cell, and within its element: past a collapsed side, that would come round again.
vec3 keptNear(Cell cell, vec3 at) {
    const float inside = 1.0 - 2e-5;
    return clamp(at, max(cell.centre - 1.6 * cell.halfSize, -inside),
                 min(cell.centre + 1.6 * cell.halfSize, inside));
}

vec3 guessFor(Cell cell, vec3 point) {
    // Not on a side, which may have collapsed.
    return cell.centre + cell.halfSize * clamp(1.1 * (vec4(point, 1.0) * cell.planes), -0.97, 0.97);
}

// In half widths of the cell.
float lengthIn(Cell cell, vec3 move) {
    return greatest(abs(move) / cell.halfSize);
}

// How much each parameter may change over this distance.
vec3 parametersOver(float distance, mat3 toParameters) {
    return distance * (abs(toParameters[0]) + abs(toParameters[1]) + abs(toParameters[2]));
}
