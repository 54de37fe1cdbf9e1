// Numbers that carry their derivatives along three directions, in a vec4 whose x is the value. Sums and
// multiples are those of vectors. So one pass through a deformation also gives its Jacobian, and the
// compiler drops whatever part of that is not used.

vec4 constant(float value) {
    return vec4(value, 0.0, 0.0, 0.0);
}

vec4 product(vec4 a, vec4 b) {
    return vec4(a.x * b.x, a.x * b.yzw + b.x * a.yzw);
}

vec4 quotient(vec4 a, vec4 b) {
    float inverse = 1.0 / b.x;
    return vec4(a.x, a.yzw - a.x * inverse * b.yzw) * inverse;
}

vec4 lesser(vec4 a, vec4 b) {
    return a.x < b.x ? a : b;
}

vec4 greater(vec4 a, vec4 b) {
    return a.x > b.x ? a : b;
}

vec4 within(vec4 a, float low, float high) {
    return vec4(clamp(a.x, low, high), a.x > low && a.x < high ? a.yzw : vec3(0.0));
}

// `a`, or its negative if `by` is negative.
vec4 signedAs(vec4 a, vec4 by) {
    return by.x < 0.0 ? -a : a;
}

vec4 hypotenuse(vec4 a, vec4 b) {
    float square = a.x * a.x + b.x * b.x;
    return vec4(square, a.x * a.yzw + b.x * b.yzw) * inversesqrt(max(square, 1e-30));
}

// Of the vector (a, b), from the first axis.
vec4 angleOf(vec4 a, vec4 b) {
    return vec4(atan(b.x, a.x), (a.x * b.yzw - b.x * a.yzw) / max(a.x * a.x + b.x * b.x, 1e-30));
}

void turnBy(inout vec4 a, inout vec4 b, vec4 angle) {
    vec2 by = vec2(cos(angle.x), sin(angle.x));
    vec4 first = by.x * a - by.y * b;
    vec4 second = by.y * a + by.x * b;
    a = first - vec4(0.0, second.x * angle.yzw);
    b = second + vec4(0.0, first.x * angle.yzw);
}

// Smoothly from 1 at `full` to 0 at `none`.
vec4 fading(float full, float none, vec4 a) {
    vec4 t = within((a - constant(full)) / (none - full), 0.0, 1.0);
    return vec4(1.0 - t.x * t.x * (3.0 - 2.0 * t.x), -6.0 * t.x * (1.0 - t.x) * t.yzw);
}
