// A vertex of the grid of a face, which evaluate.comp has placed.
#include "cad/placement.glsl"
#define PASSED out
#include "cad/face_outputs.glsl"

layout(location = 5) in vec3 position;
layout(location = 6) in vec3 normal;
layout(location = 7) in int face;
layout(location = 8) in int trimNode;
layout(location = 9) in vec4 places; // In the domain, and in the grid.
layout(location = 10) in vec2 trimPlace;
layout(location = 11) in vec4 color;
layout(location = 12) in float isFlat;

uniform float swelling; // In pixels.

void main() {
    forwardUniforms();
    vec3 point = pointToView(position);
    mat3 turn = normalsToView();
    viewNormal = turn * normal;
    faceColor = colorOf(color);
#ifdef OUTLINE
    // The far side of a swollen face shows around its outline. A plane has none but its edges.
    point = isFlat > 0.0 ? vec3(0.0) : point + normalize(viewNormal) * (swelling * pixelAt(point));
#else
    faceColor = marked(faceColor, face);
#endif
    gl_Position = viewToClip * vec4(point, 1.0);
#ifdef TRIMMED
    trimAt = trimPlace;
    trimFrom = trimNode;
#endif
#ifdef PLACED
    facePlace = places.xy;
#endif
#ifdef INDEXED
    faceIndex = face;
#endif
#ifdef EVALUATES
    bodyNormalsToView = turn;
#endif
#ifdef DENSITY
    gridPlace = places.zw;
#endif
}
