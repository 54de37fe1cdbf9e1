// The transfer function, as a table so fine that the nearest entry serves.

#include "common/held.glsl"

uniform samplerBuffer transferTable;
uniform vec3 tableShape;
uniform float opacityGain;

float tableOrigin = held(tableShape.x);
float entriesPerValue = held(tableShape.y);
float lastEntry = held(tableShape.z);

bool isValue(float value) {
#ifdef FLOAT_DATA
    return !isnan(value) && !isinf(value);
#else
    return true;
#endif
}

// Linear colour, and the opacity of one step. What is not a number is clear.
vec4 classify(float value) {
    float entry = isValue(value) ? (value - tableOrigin) * entriesPerValue : 0.0;
    vec4 material = texelFetch(transferTable, int(clamp(entry + 0.5, 0.0, lastEntry)));
    return vec4(material.rgb, isValue(value) ? material.a : 0.0);
}

// The premultiplied pixel for the one value that a projection finds. With no thickness to build up
// over, opacity is taken relative to the function's highest.
vec4 projectedColor(float value) {
    vec4 material = classify(value);
    return vec4(material.rgb, 1.0) * min(material.a * opacityGain, 1.0);
}
