// The transfer function, as a table so fine that the nearest entry serves.

#include "volume/brick.glsl"

uniform samplerBuffer transferTable;
uniform vec3 tableShape;
uniform float opacityGain;

float tableOrigin = held(tableShape.x);
float entriesPerValue = held(tableShape.y);
float lastEntry = held(tableShape.z);

bool isValue(float value) {
#if defined(FLOAT_DATA) || defined(DEFORMED)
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

#ifdef OWN_COLORS
uniform sampler3D voxelColors;

vec3 colorAt(vec3 position, vec3 mapped) {
    return textureLod(voxelColors, textureCoordinates(sourceOf(position)), 0.0).rgb;
}
#else
// The voxels' own colour if they have one, or else the one that their value maps to.
vec3 colorAt(vec3 position, vec3 mapped) {
    return mapped;
}
#endif

// The premultiplied pixel for the one value that a projection finds. With no thickness to build up
// over, opacity is taken relative to the function's highest.
vec4 projectedColor(float value, vec3 ownColor) {
    vec4 material = classify(value);
#ifdef OWN_COLORS
    material.rgb = ownColor;
#endif
    return vec4(material.rgb, 1.0) * min(material.a * opacityGain, 1.0);
}
