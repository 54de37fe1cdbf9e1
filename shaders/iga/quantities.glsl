// The point and the field at parameters of the current element, in the units of FieldElements. Spline
// 0 is the shape. SOLUTION and GEOMETRY are the numbers of those that the field is worked out from.
// One of COMPONENT, MAGNITUDE, VON_MISES and JACOBIAN says how.
#include "iga/elements.glsl"

uniform vec2 valueUnits; // The origin and the unit.
uniform float thinning;  // As Elasticity has it.

// Derivatives are by the element's parameters.
struct FieldSample {
    vec3 point;
    mat3 slopes;
    float value;
    vec3 rise;
};

// The flags of a patch.
const int leftHanded = 1;
const int planar = 2;
const int isSurface = 4;

int flagsOfPatch() {
    return int(texelFetch(elementTable, int(texelFetch(elementTable, elementRow).x)).z);
}

float physical(float value) { return valueUnits.x + valueUnits.y * value; }

float traceOf(mat3 m) { return m[0].x + m[1].y + m[2].z; }

float contracted(mat3 a, mat3 b) { return dot(a[0], b[0]) + dot(a[1], b[1]) + dot(a[2], b[2]); }

// The gradient, and then the value. `flags` are zero for a solid whose handedness does not matter.
vec4 scaledJacobian(SplineJet geometry, int flags) {
    mat3 j = mat3(geometry.slopes);
    vec3 squares = vec3(dot(j[0], j[0]), dot(j[1], j[1]), dot(j[2], j[2]));
    vec3 area = cross(j[0] * inversesqrt(squares.x), j[1] * inversesqrt(squares.y));
    float value = (flags & isSurface) == 0 ? dot(area, j[2]) * inversesqrt(squares.z)
                  : (flags & planar) > 0   ? area.z
                                           : length(area);
    value = isnan(value) ? 0.0 : (flags & leftHanded) > 0 ? -value : value;
    // The derivative of its logarithm: that of the determinant's, less those of the lengths'.
    mat3 factors =
        transpose(inverse(j)) - mat3(j[0] / squares.x, j[1] / squares.y, j[2] / squares.z);
    return value * vec4(contracted(factors, mat3(geometry.byU)),
                        contracted(factors, mat3(geometry.byV)),
                        contracted(factors, mat3(geometry.byW)), 1.0);
}

// Likewise, for a shear modulus of 1.
vec4 vonMises(SplineJet geometry, SplineJet displacement, bool isPlanar) {
    mat3 j = mat3(geometry.slopes);
    j[2] = isPlanar ? vec3(0.0, 0.0, 1.0) : j[2];
    mat3 toParameters = inverse(j);
    mat3 gradient = mat3(displacement.slopes) * toParameters;
    gradient[2].z -= isPlanar ? thinning * traceOf(gradient) : 0.0;
    mat3 deviator = 0.5 * (gradient + transpose(gradient)) - mat3(traceOf(gradient) / 3.0);
    float value = sqrt(6.0 * contracted(deviator, deviator));
    mat3 factors = deviator * transpose(toParameters) * (6.0 / max(value, 1e-12));
    return vec4(contracted(factors, mat3(displacement.byU) - gradient * mat3(geometry.byU)),
                contracted(factors, mat3(displacement.byV) - gradient * mat3(geometry.byV)),
                contracted(factors, mat3(displacement.byW) - gradient * mat3(geometry.byW)),
                isnan(value) ? 0.0 : value);
}

FieldSample sampleAt(vec3 at, int flags) {
    SplineJet shape = jetOfSpline(0, at);
#if defined(SOLUTION) && SOLUTION > 0
    SplineJet solution = jetOfSpline(SOLUTION, at);
#endif
#if defined(GEOMETRY) && GEOMETRY > 0
    SplineJet geometry = jetOfSpline(GEOMETRY, at);
#else
    SplineJet geometry = shape;
#endif

#if defined(JACOBIAN)
    vec4 field = scaledJacobian(geometry, flags);
#elif defined(VON_MISES)
    vec4 field = vonMises(geometry, solution, (flags & planar) > 0);
#elif defined(MAGNITUDE)
    float magnitude = length(solution.value.xyz);
    vec4 field =
        vec4(solution.value.xyz * mat3(solution.slopes) / max(magnitude, 1e-12), magnitude);
#elif SOLUTION > 0
    vec4 field = vec4(transpose(solution.slopes)[0], solution.value.x);
#else
    // With no weights, a component takes their place.
    vec4 field = vec4(lastRowOf(shape.slopes), shape.value.w);
#endif
    return FieldSample(shape.value.xyz, mat3(shape.slopes), field.w, field.xyz);
}

// For sampleAt, where the element is known to be of a solid.
int flagsOfSolid() {
#ifdef JACOBIAN
    return flagsOfPatch() & leftHanded;
#else
    return 0;
#endif
}
