// Evaluates the rational polynomials of one element, in parameters that run from -1 to 1. An element
// is a row (row of its patch, its span in each parameter), and then the coefficients of SPLINES
// splines with the degrees DEGREES, as numerators and a weight. iga/lines.glsl has the rest of the
// table.
//
// With HELD, they are fetched once for all of Newton's steps, and EACH_U, EACH_V and EACH_W write
// out the loops. Derivatives that are not used cost nothing, as the compiler drops them.
#include "common/unroll.glsl"

uniform usamplerBuffer elementTable;
uniform int firstElementRow;

const ivec3 orders = DEGREES + 1;
const int termsInSpline = orders.x * orders.y * orders.z;

int elementRow;

vec4 fetchTerm(int index) {
    return uintBitsToFloat(texelFetch(elementTable, elementRow + 1 + index));
}

#ifdef HELD
vec4 terms[SPLINES * termsInSpline];

vec4 termAt(int index) { return terms[index]; }

void holdLine(int line) {
#define HOLD_TERM(i) terms[line * orders.x + i] = fetchTerm(line * orders.x + i);
    EACH_U(HOLD_TERM)
}

void holdLayer(int layer) {
#define HOLD_LINE(j) holdLine(layer * orders.y + j);
    EACH_V(HOLD_LINE)
}

void holdSpline(int spline) {
#define HOLD_LAYER(k) holdLayer(spline * orders.z + k);
    EACH_W(HOLD_LAYER)
}
#else
vec4 termAt(int index) { return fetchTerm(index); }

#define EACH_U(body) for (int i = DEGREES.x; i >= 0; --i) { body(i) }
#define EACH_V(body) for (int j = DEGREES.y; j >= 0; --j) { body(j) }
#define EACH_W(body) for (int k = DEGREES.z; k >= 0; --k) { body(k) }
#endif

// Makes it the element that the functions below are about.
void enterElement(int number) {
    elementRow = firstElementRow + number * (1 + SPLINES * termsInSpline);
#ifdef HELD
    holdSpline(0);
#if SPLINES > 1
    holdSpline(1);
#endif
#if SPLINES > 2
    holdSpline(2);
#endif
#endif
}

// Horner's scheme, for a value, its derivative and half of its second.
void addTerm(inout mat3x4 sum, vec4 term, float at) {
    sum = sum * at + mat3x4(term, sum[0], sum[1]);
}

mat3x4 sumOfLine(int line, float u) {
    mat3x4 sum = mat3x4(0.0);
#define ADD_TERM(i) addTerm(sum, termAt(line * orders.x + i), u);
    EACH_U(ADD_TERM)
    return sum;
}

// Sums along v of a value and of its two derivatives by u.
struct LayerSums {
    mat3x4 value, byU, byUU;
};

void addLine(inout LayerSums sums, mat3x4 line, float v) {
    addTerm(sums.value, line[0], v);
    addTerm(sums.byU, line[1], v);
    addTerm(sums.byUU, line[2], v);
}

LayerSums sumOfLayer(int layer, vec2 at) {
    LayerSums sums = LayerSums(mat3x4(0.0), mat3x4(0.0), mat3x4(0.0));
#define ADD_LINE(j) addLine(sums, sumOfLine(layer * orders.y + j, at.x), at.y);
    EACH_V(ADD_LINE)
    return sums;
}

struct SolidSums {
    mat3x4 value, byU, byV, byUU, byUV, byVV;
};

void addLayer(inout SolidSums sums, LayerSums layer, float w) {
    addTerm(sums.value, layer.value[0], w);
    addTerm(sums.byU, layer.byU[0], w);
    addTerm(sums.byV, layer.value[1], w);
    addTerm(sums.byUU, layer.byUU[0], w);
    addTerm(sums.byUV, layer.byU[1], w);
    addTerm(sums.byVV, layer.value[2], w);
}

// A matrix has a column for each parameter. The last three are the derivatives of the first.
struct SplineJet {
    vec4 value;
    mat3x4 slopes;
    mat3x4 byU, byV, byW;
};

vec3 lastRowOf(mat3x4 m) { return transpose(m)[3]; }

// The quotient rule, for one parameter's derivative of the slopes.
mat3x4 overWeight(mat3x4 bends, SplineJet divided, vec3 weightSlopes, int axis) {
    return bends - outerProduct(divided.slopes[axis], weightSlopes) -
           divided.slopes * weightSlopes[axis] - outerProduct(divided.value, lastRowOf(bends));
}

SplineJet jetOfSpline(int spline, vec3 at) {
    const mat3x4 zero = mat3x4(0.0);
    SolidSums s = SolidSums(zero, zero, zero, zero, zero, zero);
#define ADD_LAYER(k) addLayer(s, sumOfLayer(spline * orders.z + k, at.xy), at.z);
    EACH_W(ADD_LAYER)
    SplineJet jet = SplineJet(s.value[0], mat3x4(s.byU[0], s.byV[0], s.value[1]),
                              mat3x4(2.0 * s.byUU[0], s.byUV[0], s.byU[1]),
                              mat3x4(s.byUV[0], 2.0 * s.byVV[0], s.byV[1]),
                              mat3x4(s.byU[1], s.byV[1], 2.0 * s.value[2]));
#ifdef RATIONAL
    float share = 1.0 / jet.value.w;
    vec3 weightSlopes = lastRowOf(jet.slopes);
    jet.value *= share;
    jet.slopes = (jet.slopes - outerProduct(jet.value, weightSlopes)) * share;
    jet.byU = overWeight(jet.byU, jet, weightSlopes, 0) * share;
    jet.byV = overWeight(jet.byV, jet, weightSlopes, 1) * share;
    jet.byW = overWeight(jet.byW, jet, weightSlopes, 2) * share;
#endif
    return jet;
}

#ifndef HELD
#undef EACH_U
#undef EACH_V
#undef EACH_W
#endif
