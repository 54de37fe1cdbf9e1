// From a point of the picture back through up to four deformers, to the grid of what they deform.
// WARP_STAGES names them, the last applied first.
#include "common/held.glsl"
#include "deform/kinds.glsl"

// For each stage, the columns of a Stage; and then the turn and the shift into the grid.
uniform vec3 warpTerms[32];
uniform isamplerBuffer warpGrid0;
uniform isamplerBuffer warpGrid1;
uniform isamplerBuffer warpGrid2;
uniform isamplerBuffer warpGrid3;

Stage stageAt(int first) {
    return Stage(held(mat3(warpTerms[first], warpTerms[first + 1], warpTerms[first + 2])),
                 held(warpTerms[first + 3]), held(warpTerms[first + 4]), held(warpTerms[first + 5]));
}

Stage stage0 = stageAt(0);
Stage stage1 = stageAt(6);
Stage stage2 = stageAt(12);
Stage stage3 = stageAt(18);
Stage intoGrid = stageAt(24); // Its size and curl have the voxels in a length of each stage.

struct Undone {
    vec3 source;
    mat3 rates; // A column for each coordinate of the source, with its three derivatives.
    vec4 gap;   // In voxels, and its derivatives.
};

void enterStage(inout vec4 x, inout vec4 y, inout vec4 z, Stage s) {
    mat3x4 turnedPoint = mat3x4(x, y, z) * s.turn;
    x = turnedPoint[0] + constant(s.shift.x);
    y = turnedPoint[1] + constant(s.shift.y);
    z = turnedPoint[2] + constant(s.shift.z);
}

// The derivatives are along the columns of `directions`.
Undone undoWarp(vec3 point, mat3 directions) {
    mat3 rows = transpose(directions);
    vec4 x = vec4(point.x, rows[0]);
    vec4 y = vec4(point.y, rows[1]);
    vec4 z = vec4(point.z, rows[2]);
    vec4 gap = noGap;
    vec4 lengths = vec4(intoGrid.size, intoGrid.curl.x);
#define UNDO_STAGE(stage, undo, grid, index) enterStage(x, y, z, stage); gap = greater(gap, undo(x, y, z, stage, grid) * lengths[index]);
    WARP_STAGES(UNDO_STAGE)
    enterStage(x, y, z, intoGrid);
    return Undone(vec3(x.x, y.x, z.x), mat3(x.yzw, y.yzw, z.yzw), gap);
}
