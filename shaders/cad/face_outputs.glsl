// What a vertex shader hands to face.glsl. Each defines PASSED, as `out` or `in`.
#if defined(CURVATURE) || defined(ZEBRA)
#define EVALUATES
#endif

PASSED vec3 viewNormal;
flat PASSED vec4 faceColor;
#ifdef TRIMMED
PASSED vec2 trimAt;
flat PASSED int trimFrom;
#endif
#if defined(EVALUATES) || defined(COLORING)
#define INDEXED
#endif
#if defined(INDEXED) || defined(ISOLINES) || defined(WIRES) || defined(SNIPPET)
#define PLACED
PASSED vec2 facePlace;
#endif
#ifdef INDEXED
flat PASSED int faceIndex;
#endif
#ifdef EVALUATES
flat PASSED mat3 bodyNormalsToView;
#endif
#ifdef DENSITY
PASSED vec2 gridPlace;
#endif
