// A strip just behind the edge between two faces, in the colour of the first. It is as wide as a
// crack between them can be: what each may stray by, and the gap that the file leaves.
#include "cad/ribbon.glsl"
#define PASSED out
#include "cad/face_outputs.glsl"

void main() {
    forwardUniforms();
    Ribbon r = ribbonOf();
    // An outline has no crack, and must not grow. A face that all but vanishes may still be long.
    vec2 most = max(r.here, r.there);
    vec2 least = min(r.here, r.there);
    bvec2 unseen = bvec2(step(most, vec2(-0.02)) + step(max(most, -least), vec2(5e-5)));
    r.hidden = r.hidden || (unseen.x && least.y > 0.02) || (unseen.y && least.x > 0.02);
    vec2 shape = lineShape * r.pixel + r.gap;
    gl_Position = cornerOf(r, shape, -shape.x);

    mat3 turn = normalsToView();
    viewNormal = turn * (normals[0] + normals[1]) + 1e-3 * r.toEye;
    viewNormal = faceforward(viewNormal, -r.toEye, viewNormal);
    faceColor = marked(colorOf(color), face);
#ifdef PLACED
    facePlace = place;
#endif
#ifdef INDEXED
    faceIndex = face;
#endif
#ifdef EVALUATES
    bodyNormalsToView = turn;
#endif
#ifdef DENSITY
    gridPlace = vec2(0.5);
#endif
}
