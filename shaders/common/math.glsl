// Small helpers.

float least(vec3 v) {
    return min(v.x, min(v.y, v.z));
}

float greatest(vec3 v) {
    return max(v.x, max(v.y, v.z));
}

// 1 / v, kept finite so that multiplying it by zero gives zero.
vec3 safeInverse(vec3 v) {
    const vec3 tiny = vec3(1e-20);
    return 1.0 / mix(v, tiny, lessThan(abs(v), tiny));
}

// From 0 to 1, and evenly spread over any few neighbouring pixels (J. Jimenez, 2014).
float interleavedGradientNoise(vec2 pixel) {
    return fract(52.9829189 * fract(dot(pixel, vec2(0.06711056, 0.00583715))));
}

const float pi = 3.14159265;

float saturate(float value) {
    return clamp(value, 0.0, 1.0);
}

float luminance(vec3 color) {
    return dot(color, vec3(0.2126, 0.7152, 0.0722));
}

// The product of complex numbers, which turns one vector by the angle of the other.
vec2 turned(vec2 v, vec2 by) {
    return vec2(v.x * by.x - v.y * by.y, v.x * by.y + v.y * by.x);
}
